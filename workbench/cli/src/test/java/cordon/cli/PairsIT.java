package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.analysis.inference.Fit;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.InputException;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every two features work together, or are refused with the reason. */
class PairsIT {
    private static final int PEOPLE = 4000;
    private static final double BETA = 0.5;
    private static final Path PLUGINS = Outputs.ROOT.resolve("released/0.1.0/plugins");
    private static final PluginRegistry REGISTRY = PluginRegistry.load(List.of(Installation.plugins(), PLUGINS));

    /** Features of one slot exclude each other. */
    enum Feature {
        REGIONS("", "population=null", "regions={people: {a: 3000, b: 1000}, commuting: {a: {b: 200}}}"),
        STAGES("", "stages={I: 3}"),
        WALK("", "walks={beta: {every: 10, sd: 0.05}}"),
        DELAY("", "observations.1.delay={mean: 3, sd: 1}", "observations.1.reporting=0.6"),
        WINDOW("script", "scripts=[window.groovy]"),
        TRIGGER("script", "scripts=[trigger.groovy]"),
        BINOMIAL("method", "method=binomial", "solver.step=1"),
        GILLESPIE("method", "method=gillespie"),
        STIFF("method", "solver.name=rosenbrock"),
        METROPOLIS("sampler", "fit.sampler=metropolis", "fit.warmup=80", "fit.thin=1"),
        NUTS("sampler", "fit.sampler=nuts", "fit.warmup=24"),
        LAPLACE("sampler", "fit.sampler=laplace"),
        PARTICLES("sampler", "fit.particles=30", "fit.optimizer=none", "fit.warmup=40", "fit.thin=1"),
        FLOWS_PLUGIN("model", "model=flows"),
        STEPPED_PLUGIN("model", "model=steps"),
        SHARDS("", "replicates=3");

        final String slot;
        private final String changes;

        Feature(String slot, String... changes) {
            this.slot = slot.isEmpty() ? name() : slot;
            this.changes = String.join("\n", changes);
        }
    }

    @TempDir
    Path folder;

    static Stream<Arguments> pairs() {
        return Stream.of(Feature.values())
                .flatMap(one -> Stream.of(Feature.values())
                        .filter(other -> one.compareTo(other) < 0 && !one.slot.equals(other.slot))
                        .map(other -> Arguments.of(one, other)));
    }

    private static String refusal(Feature one, Feature other) {
        boolean exact = Set.of(Feature.METROPOLIS, Feature.NUTS, Feature.LAPLACE).stream()
                .anyMatch(Set.of(one, other)::contains);
        if (other == Feature.STEPPED_PLUGIN) {
            return switch (one) {
                case REGIONS, STAGES, BINOMIAL, GILLESPIE, STIFF -> "advances by its own rule";
                case PARTICLES -> "cannot copy its simulation";
                default -> exact ? "a sampler needs method: ode" : "";
            };
        }
        if (one == Feature.TRIGGER && other == Feature.PARTICLES) {
            return "cannot follow a script";
        }
        return exact && (one == Feature.BINOMIAL || one == Feature.GILLESPIE) ? "a sampler needs method: ode" : "";
    }

    @ParameterizedTest(name = "{0} with {1}")
    @MethodSource("pairs")
    void peopleAreConservedAFitFindsTheTruthAndShardsChangeNothing(Feature one, Feature other) throws IOException {
        Files.writeString(
                folder.resolve("window.groovy"),
                "lockdown from: 12, days: 6, reduce: 0.4\nvaccinate from: 5, days: 5, dosesPerDay: 20, efficacy: 0.8");
        Files.writeString(folder.resolve("trigger.groovy"), "lockdown when: { I > 400 }, days: 6, reduce: 0.4");
        Files.writeString(folder.resolve("s.yaml"), """
        model: sir
        days: 20
        population: 4000
        initial: {I: 60}
        parameters: {beta: 0.5, gamma: 0.2}
        observations: [{series: new_I, per: 5, values: {5: 1, 10: 1, 15: 1, 20: 1}, cumulative: false, noise: negative-binomial, overdispersion: 0.01}]
        fit: {parameters: {beta: [0.2, 1]}, chains: 2, draws: 20}
        """);
        List<String> changes = new ArrayList<>(Stream.of(one, other)
                .flatMap(feature -> feature.changes.lines())
                .toList());
        boolean fitted = one.slot.equals("sampler") || other.slot.equals("sampler");
        if (other == Feature.PARTICLES
                ? !one.slot.equals("method")
                : one == Feature.PARTICLES && other != Feature.STEPPED_PLUGIN) {
            changes.addAll(Feature.BINOMIAL.changes.lines().toList());
        }
        if (refusal(one, other).isEmpty()) {
            check(changes, fitted, other == Feature.SHARDS);
        } else {
            assertThatThrownBy(() -> check(changes, fitted, false))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(refusal(one, other));
        }
    }

    private void check(List<String> changes, boolean fitted, boolean sharded) {
        Plan truth = prepare(changes).baseline();
        Trajectory run = truth.run(1).trajectory();
        assertThat(Stream.of("S", "I", "R")
                        .mapToDouble(name -> run.value(truth.columns().named(name), Groups.ALL, 20))
                        .sum())
                .isCloseTo(PEOPLE, within(1e-6));
        double[] seen = run.expected(
                truth.scenario().observations().get(0), truth.scenario().numbers());
        assertThat(seen[1]).isGreaterThan(100);
        changes.add(IntStream.range(0, 4)
                .mapToObj(week -> 5 * (week + 1) + ": " + Math.round(seen[week]))
                .collect(Collectors.joining(", ", "observations.1.values={", "}")));
        if (fitted) {
            changes.add("beta=0.62");
            PosteriorDraws draws =
                    new Fit(prepare(changes), new FitState(), 1).estimate().draws();
            assertThat(IntStream.range(0, draws.size())
                            .mapToDouble(draw -> draws.row(draw)[0])
                            .average()
                            .orElseThrow())
                    .isCloseTo(BETA, within(0.07));
        }
        if (sharded) {
            String command = fitted ? "fit" : "run";
            cordon(command, changes, "--out", folder.resolve("whole"));
            Stream.of(1, 2)
                    .forEach(part -> cordon(
                            command,
                            changes,
                            "--shard",
                            part + "/2",
                            "--threads",
                            part,
                            "--out",
                            folder.resolve("parts/" + part)));
            assertThat(Outputs.of(
                                    "merge",
                                    folder.resolve("parts"),
                                    "--plugins",
                                    PLUGINS,
                                    "--out",
                                    folder.resolve("merged"))
                            .exit())
                    .isZero();
            String file = fitted ? "draws.csv" : "summary.csv";
            assertThat(folder.resolve("merged").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
    }

    private Experiment prepare(List<String> changes) {
        return Experiment.prepare(ScenarioFile.read(
                folder.resolve("s.yaml"),
                REGISTRY,
                changes.stream().map(ValueChange::parse).toList(),
                List.of()));
    }

    private void cordon(String command, List<String> changes, Object... more) {
        Outputs outputs = Outputs.of(Stream.of(
                        Stream.of(command, folder.resolve("s.yaml"), "--plugins", PLUGINS),
                        changes.stream().map(change -> "--set=" + change),
                        Stream.of(more))
                .flatMap(words -> words)
                .toArray());
        assertThat(outputs.exit()).as(outputs.err()).isZero();
    }
}
