package cordon.desktop.state;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.InputFiles;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario that comes with Cordon.
 *
 * @param curve its infections by day, once they have been computed
 */
public record ExampleScenario(Path file, String title, String question, ObservableValue<List<Double>> curve) {
    /** Hands over each example, and then computes their curves. A script that is not trusted is not run for that. */
    public static void list(Workspace workspace, Consumer<ExampleScenario> each) {
        workspace.aside(
                "The examples",
                () -> {
                    File[] files = workspace.examples.toFile().listFiles((folder, name) -> name.endsWith(".yaml"));
                    List<ExampleScenario> examples = Stream.of(Objects.requireNonNullElse(files, new File[0]))
                            .map(File::toPath)
                            .sorted()
                            .map(ExampleScenario::read)
                            .toList();
                    examples.forEach(example -> workspace.events.execute(() -> each.accept(example)));
                    examples.forEach(example -> new Problems().check(() -> example.compute(workspace)));
                    return examples;
                },
                examples -> {});
    }

    private static ExampleScenario read(Path file) {
        Optional<Mapping> root = Optional.ofNullable(new Problems()
                .attempt(() -> YamlReader.read(
                                new InputFiles(file, List.of()).text(file, Location.of("")), new Problems())
                        .mapping("a scenario")));
        Function<String, Optional<String>> text =
                key -> root.flatMap(mapping -> mapping.get(key)).map(Node::inline);
        return new ExampleScenario(
                file,
                text.apply("name").orElse(ScenarioFile.stem(file)),
                text.apply("description").orElse(""),
                new ObservableValue<>(List.of()));
    }

    private void compute(Workspace workspace) {
        ScenarioFile read = ScenarioFile.read(
                file,
                workspace.registry.get(),
                Stream.of("variants={}", "observations=[]")
                        .map(ValueChange::parse)
                        .toList(),
                List.of());
        if (workspace.trust.unknown(read.scripts()).isEmpty()) {
            Series infections = Series.named("new_infections", read.baseline().description());
            Plan plan = Experiment.prepare(read).baseline();
            // An outbreak that dies out at once would leave the card blank.
            IntStream.rangeClosed(1, Math.min(10, plan.scenario().replicates()))
                    .mapToObj(r -> plan.run(r, TrackedSeries.of(List.of(infections)))
                            .trajectory()
                            .series(infections, Groups.ALL))
                    .filter(days -> Arrays.stream(days).sum() > 10)
                    .findFirst()
                    .map(days -> Arrays.stream(days).boxed().toList())
                    .ifPresent(values -> workspace.events.execute(() -> curve.set(values)));
        }
    }
}
