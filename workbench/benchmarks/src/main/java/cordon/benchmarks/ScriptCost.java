package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.plan.Plan;
import cordon.engine.scenario.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A hundred runs with a script, against the same with the script's fixed windows as a schedule in YAML. */
public class ScriptCost extends BenchmarkDefaults {
    private static final int RUNS = 100;

    @Param({"spain", "one-group"})
    public String scenario = "";

    private final Map<String, Plan> plans = new HashMap<>();
    private final Address input = Address.of("inputs.strength");
    private final Address scheduled = Address.of("beta.30");

    @Setup
    public void read() {
        for (String script : List.of("windows", "trigger", "record", "steer", "")) {
            List<String> changes = new ArrayList<>(List.of("observations=[]", "days=365"));
            if (script.isEmpty()) {
                changes.addAll(
                        List.of("scripts=[]", "inputs={}", "beta={schedule: {start: 0.46, 30: 0.184, 90: 0.46}}"));
            } else {
                changes.addAll(List.of(
                        "scripts=['" + OWN.resolve(script + ".groovy").toAbsolutePath() + "']",
                        script.equals("record") ? "inputs={}" : "inputs={strength: 0.6}",
                        "beta=0.46"));
            }
            plans.put(
                    script,
                    scenario.equals("spain")
                            ? spain(changes)
                            : own("one-group", changes.toArray(String[]::new)).baseline());
        }
        requireAgreement(windows(), baseline(), 1e-5);
    }

    @Benchmark
    public double baseline() {
        return runs("", (plan, n) -> plan.with(scheduled, 0.184 + 1e-11 * n));
    }

    /** The script's input changes before each run. */
    @Benchmark
    public double windows() {
        return runs("windows", (plan, n) -> plan.with(input, 0.6 + 1e-11 * n));
    }

    @Benchmark
    public double trigger() {
        return runs("trigger", (plan, n) -> plan);
    }

    @Benchmark
    public double record() {
        return runs("record", (plan, n) -> plan);
    }

    /** The script changes transmission on every day, so the solver must restart on each. */
    @Benchmark
    public double steer() {
        return runs("steer", (plan, n) -> plan);
    }

    private double runs(String script, BiFunction<Plan, Integer, Plan> varied) {
        Plan plan = requireNonNull(plans.get(script));
        return WorkerThread.call(() -> IntStream.range(0, RUNS)
                .mapToDouble(n -> last(bare(varied.apply(plan, n), 1), "cum_infections"))
                .sum());
    }
}
