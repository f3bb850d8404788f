package cordon.benchmarks;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Ten times the regions and pairs by equations, and 2,000 more regions that are not linked by Gillespie's method, each against the smaller case. */
public class RegionScaling extends BenchmarkDefaults {
    private static final int LINKS = 20;

    @Param({"ode", "gillespie"})
    public String method = "ode";

    private final List<Plan> plans = new ArrayList<>();
    private int replicate;

    @Setup
    public final void read() throws IOException {
        boolean equations = method.equals("ode");
        plans.add(equations ? ring(10_000, 0) : ring(100, 2000));
        plans.add(ring(equations ? 1000 : 100, 0));
    }

    @Benchmark
    public final double cordon() {
        return last(bare(plans.get(0), ++replicate), "R");
    }

    @Benchmark
    public final double baseline() {
        return last(bare(plans.get(1), ++replicate), "R");
    }

    /** Returns regions that each send commuters to the next few, and some more where no one is infected. */
    private Plan ring(int linked, int apart) throws IOException {
        Path folder = Files.createTempDirectory("regions");
        Files.write(
                folder.resolve("people.csv"),
                IntStream.range(-1, linked + apart)
                        .mapToObj(r -> r < 0 ? "name,people" : r + ",1000")
                        .toList());
        Files.write(
                folder.resolve("pairs.csv"),
                IntStream.range(-1, LINKS * linked)
                        .mapToObj(pair -> pair < 0
                                ? "from,to,n"
                                : pair / LINKS + "," + (pair / LINKS + 1 + pair % LINKS) % linked + ",10")
                        .toList());
        Path file = Files.writeString(
                folder.resolve("ring.yaml"),
                "model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: beta * force(I)},"
                        + " {from: I, to: R, rate: gamma}]}\ndays: 100\nmethod: " + method
                        + "\nparameters: {beta: 0.4, gamma: 0.2}\nregions:\n  people: {file: people.csv}\n"
                        + "  commuting: {file: pairs.csv, from: from, to: to, column: n}\n  local:\n"
                        + IntStream.range(0, linked / 50)
                                .mapToObj(seed -> "    " + 50 * seed + ": {initial.I: 20}\n")
                                .collect(Collectors.joining()));
        return Experiment.prepare(ScenarioFile.read(file, PluginRegistry.bundled(), List.of(), List.of()))
                .baseline();
    }
}
