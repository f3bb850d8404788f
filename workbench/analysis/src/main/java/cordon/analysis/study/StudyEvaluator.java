package cordon.analysis.study;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.VariedPlan;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.Metrics;
import cordon.engine.results.Run;
import cordon.engine.results.RunWarnings;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the baseline with some values at some addresses, and takes some quantities from it. Threads may share it. */
public final class StudyEvaluator {
    private static final int MOST_WARNINGS = 20;

    public final List<Factor> factors;
    public final List<StudyMetric> quantities;
    public final Scenario scenario;
    private final VariedPlan variation;
    private final Metrics metrics;
    private final boolean needsR0;
    private final TrackedSeries tracked;
    private final List<Series> columns;
    private final List<int[]> places;
    private final Map<Object, Problem> warnings = new LinkedHashMap<>();

    /** Some runs with one set of values: each quantity in each run, and what there is to warn of. */
    public static final class Measurement {
        final double[][] byReplicate;
        public final List<Problem> remarks;

        Measurement(double[][] byReplicate, List<Problem> remarks) {
            this.byReplicate = byReplicate;
            this.remarks = remarks;
        }

        public double[] means() {
            return Arrays.stream(byReplicate)
                    .mapToDouble(values -> values.length == 1
                            ? values[0]
                            : DistributionSummary.of(values).mean())
                    .toArray();
        }
    }

    public StudyEvaluator(Experiment experiment, List<Factor> written, List<StudyMetric> quantities) {
        Plan plan = experiment.baseline();
        this.scenario = plan.scenario();
        this.quantities = quantities;
        this.variation = new VariedPlan(
                experiment.file(), plan, written.stream().map(Factor::address).toList());
        this.factors = IntStream.range(0, written.size())
                .mapToObj(f -> written.get(f).fraction().stream()
                                .anyMatch(fraction -> variation.takesWholeNumbers(f, fraction))
                        ? written.get(f).whole()
                        : written.get(f))
                .toList();
        this.metrics = plan.metrics();
        this.columns = plan.columns().all();
        this.tracked = TrackedSeries.counts(scenario.description(), false, false);
        this.places = Problems.each(
                quantities,
                quantity -> quantity.factor(factors) < 0
                        ? quantity.place(scenario, metrics.names())
                        : new int[] {-1, quantity.factor(factors)});
        this.needsR0 = places.stream()
                .anyMatch(
                        place -> place[0] >= 0 && metrics.names().get(place[1]).equals(Metrics.R0));
        experiment.file().warnings().forEach(this::warn);
        for (Factor factor : factors) {
            if (experiment.file().flags().stream()
                    .anyMatch(flag -> flag.address().isWithin(factor.address()))) {
                warn(Problem.note(
                        factor.address().location(),
                        "the study replaces the value that a flag gives "
                                + factor.address().text()));
            }
            if (isSplitByGroup(factor.address())) {
                warn(Problem.warning(
                        factor.address().location(),
                        factor.address().text()
                                + " is given by group in the scenario, and is varied as one number, which is spread by group size",
                        "To keep the people in their groups, vary each group's count by its own address."));
            } else if (NumberAddress.of(scenario, factor.address())
                    .filter(number ->
                            Arrays.stream(number.values(scenario)).distinct().count() > 1)
                    .isPresent()) {
                warn(Problem.warning(
                        factor.address().location(),
                        factor.address().text()
                                + " differs by group or period in the scenario, and is varied as one number",
                        "To keep the differences, vary its parts, each by its own address."));
            }
        }
    }

    private boolean isSplitByGroup(Address address) {
        return address.section().equals("initial")
                && address.segments().size() == 2
                && scenario.source().isInParts("initial", address.segments().get(1));
    }

    /** Returns a warning for each quantity that some of its runs lack, since its mean leaves those out. */
    public List<Problem> gaps(double[][] byReplicate) {
        List<Problem> gaps = new ArrayList<>();
        for (int q = 0; q < byReplicate.length; q++) {
            long missing = byReplicate[q].length == 1
                    ? 0
                    : Arrays.stream(byReplicate[q]).filter(Double::isNaN).count();
            if (missing > 0 && missing < byReplicate[q].length) {
                gaps.add(Problem.warning(
                        quantities.get(q).location(),
                        quantities.get(q).text() + " has no value in " + missing + " of " + byReplicate[q].length
                                + " replicates, and is the mean of the others",
                        ""));
            }
        }
        return gaps;
    }

    /** Returns whether two replicates could differ. */
    public static boolean mayBeRandom(Plan plan) {
        return !(plan.scenario().method() instanceof Method.Ode)
                || plan.scenario().hasRandomWalk()
                || plan.policy().live() != null;
    }

    /** Runs so many replicates from one on, or just that one if they would all be alike. */
    public Measurement measure(double[] values, int first, int count) {
        try {
            Plan plan = variation.at(values);
            double r0 = needsR0 ? plan.r0().orElse(Double.NaN) : Double.NaN;
            if (!plan.columns().all().equals(columns)) {
                throw new InputException(
                        factors.get(0).address().location(),
                        "these values change which series the scripts record",
                        "Record the same ones whatever the inputs.");
            }
            double[][] byReplicate = new double[places.size()][mayBeRandom(plan) ? count : 1];
            RunWarnings remarks = null;
            for (int r = 0; r < byReplicate[0].length; r++) {
                Run run = plan.run(first + r, tracked);
                double[][] figures = metrics.of(run, r0);
                for (int q = 0; q < places.size(); q++) {
                    int[] place = places.get(q);
                    byReplicate[q][r] = place[0] < 0 ? values[place[1]] : figures[place[0]][place[1]];
                }
                remarks = remarks == null ? run.warnings() : remarks.and(run.warnings());
            }
            return new Measurement(
                    byReplicate,
                    Stream.of(plan.policy().warnings(), requireNonNull(remarks).all(), gaps(byReplicate))
                            .flatMap(List::stream)
                            .toList());
        } catch (InputException e) {
            throw e.within(describe(values));
        }
    }

    /** Returns some values as a message calls them. */
    public String describe(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(f -> factors.get(f).address().text() + " = " + Wording.rounded(values[f]))
                .collect(Collectors.joining(", ", "at ", ""));
    }

    /** Keeps a warning, unless there is one about the same place from an earlier run. */
    public void warnOnce(Problem remark) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.putIfAbsent(remark.location(), remark);
        }
    }

    public void warn(Problem warning) {
        warnings.put(warning, warning);
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings.values());
    }
}
