package cordon.engine.contract;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginContext;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.Run;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioTemplate;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Model;
import cordon.sdk.Step;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds a model to its contract, on the scenario that a new user of it begins with. */
public final class ContractChecker {
    private static final int DAYS = 40;
    private static final int REPLICATES = 3;
    private static final String SCRIPT = "full-lockdown.groovy";

    private final PluginRegistry registry;
    private final InstalledModel model;
    private final List<String> cases;

    /** {@code cases} are changes to the example, each checked on its own. */
    public ContractChecker(PluginRegistry registry, String id, List<String> cases) {
        if (cases.isEmpty()) {
            throw new IllegalArgumentException("without a case, nothing would be checked");
        }
        this.registry = registry;
        this.model = registry.model(id, Location.of(id));
        this.cases = List.copyOf(cases);
    }

    /** Returns the cases that cover every way in which Cordon can run a model. */
    public static List<String> usualCases(Model model) {
        return model instanceof CompartmentalModel
                ? List.of("method=ode", "method=gillespie", "method=binomial")
                : List.of("seed=1");
    }

    /** Returns the plan of the example, with changes as after {@code --set}. */
    public Plan plan(String... changes) {
        Path path = Path.of(model.description().id());
        return Experiment.prepare(ScenarioFile.parse(
                        Map.of(
                                path,
                                ScenarioTemplate.of(model.description()),
                                Path.of(SCRIPT),
                                "lockdown from: 2, until: 20, reduce: 1"),
                        path,
                        registry,
                        Stream.concat(Stream.of("days=" + DAYS), Stream.of(changes))
                                .map(ValueChange::parse)
                                .toList(),
                        List.of(),
                        null))
                .baseline();
    }

    /** Returns everyone's values of a series, by day. */
    public static double[] series(Run run, String name) {
        return run.trajectory().series(Series.named(name, run.scenario().description()), Groups.ALL);
    }

    /**
     * Checks a clause in every case.
     *
     * @return whether it applies to the model at all: people need not be conserved where some arrive or depart
     * @throws AssertionError if it is broken
     */
    public boolean check(ContractClause clause) {
        boolean applies = false;
        for (String change : cases) {
            try {
                applies |= check(clause, change);
            } catch (PluginFailure e) {
                throw new AssertionError("with " + change + ", " + e.getMessage(), e);
            } catch (InputException e) {
                Problem problem = e.problems().get(0);
                throw new AssertionError(
                        "with " + change + ", the model's example is refused: " + problem.message() + ". "
                                + problem.advice(),
                        e);
            }
        }
        return applies;
    }

    private boolean check(ContractClause clause, String change) {
        switch (clause) {
            case CONSERVATION -> {
                List<Run> closed =
                        runs(plan(change)).stream().filter(this::isClosed).toList();
                closed.forEach(run -> checkConserved(run, change));
                return !closed.isEmpty();
            }
            case COUNTS -> runs(plan(change)).forEach(run -> checkCounts(run, change));
            case REPEATS -> {
                Plan plan = plan(change);
                Run first = plan.run(2);
                plan.run(1);
                checkSameDays(first, plan.run(2), 0, change);
                checkSameDays(first, plan(change).run(2), 0, change);
            }
            case EARLIER_DAYS -> {
                Run shorter = plan(change, "days=" + DAYS / 3).run(1);
                checkSameDays(
                        shorter,
                        plan(change).run(1),
                        shorter.scenario().method() instanceof Method.Ode ? 1e-4 : 0,
                        change);
            }
            case COPIES -> {
                Scenario scenario = plan(change).scenario();
                return !(scenario.model() instanceof ScenarioModel.Stepped stepped)
                        || new CopyCheck(scenario, stepped, change).holds();
            }
            case LOCKDOWN -> {
                if (model.description().infected().isEmpty()
                        && model.description().transmission().isEmpty()
                        && model.flows(Location.of(""))
                                .filter(flows -> !flows.transmits())
                                .isPresent()) {
                    return false;
                }
                require(
                        infectedDuringLockdown(plan(change)) > 0,
                        change,
                        () -> "the example infects no one from day 2 to day 20, so it cannot show a lockdown");
                double infected = infectedDuringLockdown(plan(change, "scripts=[" + SCRIPT + "]"));
                require(
                        infected == 0,
                        change,
                        () -> Wording.number(infected) + " people are infected during a lockdown of 1");
            }
        }
        return true;
    }

    private boolean isClosed(Run run) {
        return model.model() instanceof CompartmentalModel flows
                ? PluginContext.of(flows, flows::flows).stream()
                        .allMatch(flow -> flow.from() != null && flow.to() != null)
                : run.output().transitions().stream()
                        .noneMatch(way -> way.from() == Step.OUTSIDE || way.to() == Step.OUTSIDE);
    }

    private void checkConserved(Run run, String change) {
        List<double[]> counts = model.description().compartments().stream()
                .map(compartment -> series(run, compartment.name()))
                .toList();
        double people = Arrays.stream(run.scenario().initial().counts()).sum();
        IntStream.rangeClosed(0, run.scenario().calendar().lastDay()).forEach(day -> {
            double sum = counts.stream().mapToDouble(count -> count[day]).sum();
            require(
                    Math.abs(sum - people) <= 1e-9 * people,
                    change,
                    () -> "there are " + Wording.number(sum) + " people on day " + day + ", and not "
                            + Wording.number(people));
        });
    }

    private void checkCounts(Run run, String change) {
        for (Series series : Series.of(model.description())) {
            if (series.kind() == Series.Kind.DERIVED) {
                continue;
            }
            for (double value : series(run, series.name())) {
                require(
                        value >= 0
                                && (value == Math.rint(value)
                                        || !run.scenario().initial().wholePeople()),
                        change,
                        () -> series.name() + " is " + value);
            }
        }
    }

    private void checkSameDays(Run expected, Run actual, double tolerance, String change) {
        for (Series series : Series.of(model.description())) {
            double[] first = series(expected, series.name());
            double[] second = series(actual, series.name());
            double slack = tolerance
                    * (1
                            + Arrays.stream(first)
                                    .filter(Double::isFinite)
                                    .map(Math::abs)
                                    .max()
                                    .orElse(0));
            IntStream.range(0, first.length)
                    .forEach(day -> require(
                            Double.compare(first[day], second[day]) == 0 || Math.abs(first[day] - second[day]) <= slack,
                            change,
                            () -> series.name() + " on day " + day + " is " + Wording.number(first[day])
                                    + " in one run, and " + Wording.number(second[day]) + " in the other"));
        }
    }

    private static double infectedDuringLockdown(Plan plan) {
        return runs(plan).stream()
                .mapToDouble(run ->
                        Arrays.stream(series(run, "new_infections"), 3, 21).sum())
                .sum();
    }

    private static List<Run> runs(Plan plan) {
        return IntStream.rangeClosed(1, REPLICATES).mapToObj(plan::run).toList();
    }

    static void require(boolean holds, String change, Supplier<String> otherwise) {
        if (!holds) {
            throw new AssertionError("with " + change + ", " + otherwise.get());
        }
    }
}
