package cordon.benchmarks;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.DailyMap;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A stepped model that was packed from Groovy, against the same model in Java. */
public class GroovyModel extends BenchmarkDefaults {
    @Param({"100", "10000"})
    public int people = 100;

    private List<Plan> plans = List.of();

    @org.openjdk.jmh.annotations.Setup
    public void read() throws IOException {
        Path jar = Files.write(
                Files.createTempFile("crowd", ".jar"),
                GroovyPlugin.read(OWN.resolve("crowd.groovy")).jar());
        jar.toFile().deleteOnExit();
        plans = Stream.of(PluginRegistry.load(List.of(jar)), PluginRegistry.of(new Crowd()))
                .map(registry -> Experiment.prepare(ScenarioFile.parse(
                                "{model: crowd, days: 160, initial: {I: 10}, population: " + people + "}",
                                Path.of("crowd"),
                                registry,
                                List.of(),
                                List.of()))
                        .baseline())
                .toList();
        requireAgreement(cordon(), baseline(), 0);
    }

    @Benchmark
    public double cordon() {
        return last(bare(plans.get(0), 1), "R");
    }

    @Benchmark
    public double baseline() {
        return last(bare(plans.get(1), 1), "R");
    }

    private static final class Crowd implements SteppedModel {
        @Override
        public Description description() {
            return Description.of("crowd", "SIR, person by person")
                    .susceptible("S", "S")
                    .infected("I", "I")
                    .immune("R", "R")
                    .transmission(Parameter.probability("p", 0.1))
                    .parameter(Parameter.probability("gamma", 0.1))
                    .build();
        }

        @Override
        public Simulation start(cordon.sdk.Setup setup, Replicate replicate) {
            return new People(setup, replicate.random("all"));
        }
    }

    private static final class People extends DailyMap {
        private final int[] state;
        private final RandomStream random;

        People(cordon.sdk.Setup setup, RandomStream random) {
            super(setup, 3);
            this.random = random;
            state = new int[(int) population()];
            Arrays.fill(state, 0, (int) count(1), 1);
        }

        @Override
        public void advance(Step step) {
            double p = step.parameters().get("p");
            double gamma = step.parameters().get("gamma");
            int infected = 0;
            int recovered = 0;
            for (int i = 0; i < state.length; i++) {
                if (state[i] == 1) {
                    for (int meeting = 0; meeting < 3; meeting++) {
                        int other = random.nextInt(state.length);
                        if (state[other] == 0 && random.nextDouble() < p * 0.9) {
                            state[other] = 1;
                            infected++;
                        }
                    }
                    if (random.nextDouble() < gamma) {
                        state[i] = 2;
                        recovered++;
                    }
                }
            }
            transmit(step, 0, 1, infected);
            transfer(step, 1, 2, recovered);
        }
    }
}
