package cordon.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.Run;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import cordon.sdk.Model;
import cordon.sdk.Parameter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder with a scenario in it, for tests. */
public final class TestScenario {
    public static final String SIR = """
            model: sir
            days: 120
            population: 100000
            initial: {I: 10}
            parameters:
              beta: 0.3
              gamma: 0.1
            """;

    public static final String TWO_GROUPS = """
            model: sir
            days: 100
            population: {young: 60000, old: 20000}
            contacts: [[9, 1], [3, 4]]
            initial: {I: 40}
            parameters: {beta: 0.04, gamma: 0.15}
            """;

    private final Path folder;
    private final List<ValueChange> changes = new ArrayList<>();
    private final List<Path> dataFolders = new ArrayList<>();
    private PluginRegistry registry = PluginRegistry.of(new Sir());

    public TestScenario(String yaml) {
        try {
            folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "studies")), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        file("scenario.yaml", yaml);
    }

    /** Returns a scenario of 10 days whose model has these compartments and flows. */
    public static TestScenario ofFlows(String compartments, String initial, String... flows) {
        return new TestScenario("model:\n  compartments: [" + compartments + "]\n  flows:\n"
                + Stream.of(flows).map(flow -> "    - {" + flow + "}\n").collect(Collectors.joining())
                + "days: 10\ninitial: {" + initial + "}\n");
    }

    public TestScenario file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    public TestScenario file(String name, byte[] bytes) {
        try {
            Files.createDirectories(path(name).getParent());
            Files.write(path(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestScenario script(String text) {
        return file("policy.groovy", text).set("scripts=[policy.groovy]");
    }

    public TestScenario set(String... assignments) {
        Stream.of(assignments).map(ValueChange::parse).forEach(changes::add);
        return this;
    }

    public TestScenario with(Model model) {
        registry = PluginRegistry.of(model);
        return this;
    }

    public TestScenario data(String subfolder) {
        dataFolders.add(path(subfolder));
        return this;
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    public ScenarioFile read() {
        return ScenarioFile.read(path("scenario.yaml"), registry, changes, dataFolders);
    }

    public Scenario scenario() {
        return read().baseline();
    }

    public Experiment experiment() {
        return Experiment.prepare(read());
    }

    public ExperimentResults run() {
        return new ExperimentRunner(experiment()).run();
    }

    public Plan plan() {
        return experiment().baseline();
    }

    public double[] series(String name) {
        return series(plan().run(1), name, Groups.ALL);
    }

    public static double[] series(Run run, String name, int group) {
        ResultColumns columns = new ResultColumns(
                run.scenario(), true, Set.of(), run.trajectory().recordedNames(), false);
        return run.trajectory().series(Series.named(name, columns.all(), Location.of(name)), group);
    }

    /** Returns the errors of reading and running, as a user sees them. */
    public String error() {
        InputException failure = catchThrowableOfType(InputException.class, this::run);
        assertThat(failure).as("an error").isNotNull();
        return failure.getMessage().replace(folder + File.separator, "");
    }

    public String warnings() {
        return experiment().warnings().stream()
                .map(Problem::render)
                .collect(Collectors.joining())
                .replace(folder + File.separator, "");
    }

    /** Returns the warnings of reading and of running. */
    public String warningsOfRun() {
        return run().warnings().stream()
                .map(Problem::render)
                .collect(Collectors.joining())
                .replace(folder + File.separator, "");
    }

    private static final class Sir implements CompartmentalModel {
        @Override
        public Description description() {
            return Description.of("sir", "SIR")
                    .susceptible("S", "S")
                    .infected("I", "I")
                    .immune("R", "R")
                    .perInfection("recovered_share", "R")
                    .transmission(Parameter.rate("beta", 0.3))
                    .parameter(Parameter.rate("gamma", 0.1))
                    .build();
        }

        @Override
        public List<Flow> flows() {
            return List.of(Flow.of("S", "I", "beta * force(I)"), Flow.of("I", "R", "gamma"));
        }
    }
}
