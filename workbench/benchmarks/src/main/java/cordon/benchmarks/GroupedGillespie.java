package cordon.benchmarks;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowSum;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.RateProgram;
import cordon.engine.plan.Plan;
import cordon.engine.scenario.ScenarioModel;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;

/** Spain's first weeks in 16 groups by Gillespie's method, against recomputing all 208 compiled rates at each event. */
public class GroupedGillespie extends BenchmarkDefaults {
    private static final int GROUPS = 16;

    private final Plan plan =
            SplitSpain.into(GROUPS, List.of("method=gillespie", "run_up=0", "days=10", "initial.E=20000"));
    private final FlowSystem system =
            ((ScenarioModel.Compartmental) plan.scenario().model()).flows();
    private final RateEvaluator rates =
            new RateProgram(system, plan.scenario().strata(), FlowSum.eachFlow(system)).instantiate();
    private final SplittableRandom random = new SplittableRandom(1);
    private int replicate;

    public GroupedGillespie() {
        ParametersAndContacts conditions = ParametersAndContacts.of(plan.scenario(), 0, List.of());
        rates.configure(conditions.parameters(), conditions.mixing());
        requireAgreement(cordon(), baseline(), 0.05);
    }

    @Benchmark
    public final double cordon() {
        return (double) bare(plan, ++replicate).events().orElseThrow();
    }

    @Benchmark
    public final double baseline() {
        double[] counts = plan.scenario().initial().counts();
        double[] flows = new double[system.flows().size() * GROUPS];
        double time = 0;
        for (int events = 0; ; events++) {
            rates.evaluate(time, counts, flows);
            double total = 0;
            for (double flow : flows) {
                total += flow;
            }
            time -= Math.log(1 - random.nextDouble()) / total;
            if (time >= 10) {
                return events;
            }
            int place = 0;
            for (double left = random.nextDouble() * total; place < flows.length - 1 && left >= flows[place]; place++) {
                left -= flows[place];
            }
            counts[system.flows().get(place / GROUPS).from() * GROUPS + place % GROUPS]--;
            counts[system.flows().get(place / GROUPS).to() * GROUPS + place % GROUPS]++;
        }
    }
}
