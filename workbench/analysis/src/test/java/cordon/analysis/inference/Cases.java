package cordon.analysis.inference;

import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.Problem;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scenarios for the tests of fitting. They have their own models, so that no plugin is needed. */
final class Cases {
    static final String MODEL = """
            model:
              compartments: [S, I, R]
              infected: [I]
              immune: R
              flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]
            """;

    static final String SCHOOL = MODEL + """
            days: 14
            initial: {S: 762, I: 1}
            parameters: {beta: 1.2, gamma: 0.3}
            observations:
              - series: I
                values: {1: 3, 2: 8, 3: 26, 4: 76, 5: 225, 6: 298, 7: 258, 8: 233, 9: 189, 10: 128, 11: 68, 12: 29, 13: 14, 14: 4}
                noise: normal
                sd: 20
            fit:
              parameters: {beta: [0.1, 5], gamma: [0.01, 2]}
              sampler: none
            """;

    private Cases() {}

    static ScenarioFile read(Path folder, String yaml, String... changes) {
        return ScenarioFile.parse(
                yaml,
                folder.resolve("s.yaml"),
                PluginRegistry.of(),
                Stream.of(changes).map(ValueChange::parse).toList(),
                List.of());
    }

    static FitResults fit(Path folder, String yaml, String... changes) {
        return new Fit(Experiment.prepare(read(folder, yaml, changes)), new FitState(), 2).run((status, best) -> {});
    }

    static String script(Path folder, String text) throws IOException {
        Files.writeString(folder.resolve("p.groovy"), text);
        return "scripts=[p.groovy]";
    }

    /** Returns an observation of a series as a scenario gives it, each value passed through some noise. */
    static String simulated(ScenarioFile truth, String series, DoubleUnaryOperator noise) {
        Plan plan = Experiment.prepare(truth).baseline();
        double[] values = plan.run(1).trajectory().series(plan.columns().named(series), Groups.ALL);
        return IntStream.range(1, values.length)
                .mapToObj(day -> day + ": " + Math.round(noise.applyAsDouble(values[day])))
                .collect(Collectors.joining(", ", "{series: " + series + ", values: {", "}"));
    }

    static String warnings(FitResults fit) {
        return fit.warnings().stream().map(Problem::render).collect(Collectors.joining());
    }
}
