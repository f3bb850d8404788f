package cordon.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.engine.Experiment;
import cordon.engine.Plan;
import cordon.engine.authoring.Template;
import cordon.engine.catalog.Catalog;
import cordon.engine.reader.Change;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Run;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Series;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Extend this, and return your model from {@link #model()}. The tests run the model's example scenario, a compartmental
 * model by every method.
 */
public abstract class ModelContract {
    private static final int DAYS = 40;
    private static final int REPLICATES = 3;

    /** Creates the tests. */
    protected ModelContract() {}

    /** Returns the model to test. */
    protected abstract Model model();

    /** Returns the changes to the example that are each to be tested, such as {@code options.rounding=none}. */
    protected List<String> cases() {
        return model() instanceof CompartmentalModel
                ? List.of("method=ode", "method=gillespie", "method=binomial")
                : List.of("seed=1");
    }

    /** Returns whether no one arrives or departs. For a compartmental model, the flows say. */
    protected boolean isClosed() {
        return !(model() instanceof CompartmentalModel flows)
                || flows.flows().stream().allMatch(flow -> flow.from() != null && flow.to() != null);
    }

    /** Returns the plan of the model's example, with changes as after {@code --set}. */
    protected final Plan plan(String... changes) {
        Model model = model();
        List<Change> parsed = Stream.concat(Stream.of("days=" + DAYS), Stream.of(changes))
                .map(Change::parse)
                .toList();
        return Experiment.prepare(ScenarioFile.parse(
                        Template.of(model.description()),
                        Path.of(model.description().id()),
                        Catalog.of(model),
                        parsed,
                        List.of()))
                .baseline();
    }

    /** Returns everyone's values of a series, by day. */
    protected static double[] series(Run run, String name) {
        return run.trajectory().series(Series.named(name, run.scenario().description()), Groups.ALL);
    }

    /** In a closed model the compartments add up to the same number on every day. */
    @Test
    public void peopleAreConserved() {
        assumeTrue(isClosed(), "people arrive or depart in this model");
        forEachRun((label, run) -> {
            List<double[]> counts = run.scenario().description().compartments().stream()
                    .map(compartment -> series(run, compartment.name()))
                    .toList();
            double people = run.scenario().initial().size(Groups.ALL);
            IntStream.rangeClosed(0, DAYS)
                    .forEach(day -> assertEquals(
                            people,
                            counts.stream().mapToDouble(count -> count[day]).sum(),
                            1e-9 * people,
                            label + ", day " + day));
        });
    }

    /** No series is ever negative, and none is a fraction where people are whole. */
    @Test
    public void noCountIsNegative() {
        forEachRun((label, run) -> Series.of(run.scenario().description()).forEach(series -> {
            for (double value : series(run, series.name())) {
                assertTrue(
                        value >= 0
                                && (value == Math.rint(value)
                                        || !run.scenario().initial().wholePeople()),
                        label + ": " + series.name() + " is " + value);
            }
        }));
    }

    /** A replicate comes out the same again, whatever ran before it. */
    @Test
    public void aSeedRepeats() {
        for (String change : cases()) {
            Plan plan = plan(change);
            Run first = plan.run(2);
            plan.run(1);
            assertSameDays(first, plan.run(2), 0, change);
            assertSameDays(first, plan(change).run(2), 0, change);
        }
    }

    /** More days change none of the earlier ones: exactly, or within the tolerance of a solver. */
    @Test
    public void aLongerRunKeepsTheEarlierDays() {
        for (String change : cases()) {
            Run shorter = plan(change, "days=" + DAYS / 3).run(1);
            assertSameDays(
                    shorter, plan(change).run(1), shorter.scenario().method() instanceof Method.Ode ? 1e-4 : 0, change);
        }
    }

    /**
     * No one is infected during a lockdown of 1, though people are without it.
     *
     * @param folder where the script is written
     * @throws IOException if it cannot be
     */
    @Test
    public void aFullLockdownStopsTransmission(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("stop.groovy"), "lockdown from: 2, until: 20, reduce: 1");
        for (String change : cases()) {
            Plan free = plan(change);
            Plan stopped = plan(change, "scripts=['" + script.toString().replace("'", "''") + "']");
            assertTrue(
                    infectedDuringLockdown(free) > 0,
                    change + ": the example infects no one from day 2 to day 20, so it cannot show a lockdown");
            assertEquals(0, infectedDuringLockdown(stopped), change + ": infections during a lockdown of 1");
        }
    }

    private static double infectedDuringLockdown(Plan plan) {
        return IntStream.rangeClosed(1, REPLICATES)
                .mapToDouble(replicate -> Arrays.stream(series(plan.run(replicate), "new_infections"), 3, 21)
                        .sum())
                .sum();
    }

    private void forEachRun(BiConsumer<String, Run> check) {
        for (String change : cases()) {
            Plan plan = plan(change);
            IntStream.rangeClosed(1, REPLICATES)
                    .forEach(replicate -> check.accept(change + ", replicate " + replicate, plan.run(replicate)));
        }
    }

    private static void assertSameDays(Run expected, Run actual, double tolerance, String label) {
        for (Series series : Series.of(expected.scenario().description())) {
            double[] values = series(expected, series.name());
            double slack = tolerance * (1 + Arrays.stream(values).max().orElse(0));
            assertArrayEquals(
                    values,
                    Arrays.copyOf(series(actual, series.name()), values.length),
                    slack,
                    label + ": " + series.name());
        }
    }
}
