package cordon.analysis.forecast;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.observation.ObservedValues;
import cordon.engine.plan.Plan;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader of a forecast, or of its score, should know of how it was made. */
record ForecastDoubts(Scenario known, List<ComingPeriods> coming, boolean filtered) {
    /** A smaller share of a value is left to the solver's error. */
    private static final double VISIBLE_DIFFERENCE = 1e-3;

    Stream<Problem> ofMethod(boolean withoutSampler) {
        List<Problem> doubts = new ArrayList<>();
        if (withoutSampler) {
            doubts.add(Problem.warning(
                    known.source().at("fit", "sampler"),
                    "without a sampler the fitted values are taken as certain, so the intervals are too narrow",
                    (filtered
                                    ? "Write sampler: pmmh."
                                    : "Write sampler: laplace, with method: ode, or give a random model particles.")
                            + " To forecast from the best values alone, remove \"fit\" from fitted.yaml."));
        }
        if (!filtered && !(known.method() instanceof Method.Ode)) {
            doubts.add(
                    Problem.note(
                            known.source().at("method"),
                            "each run is drawn from day 0, and is not steered through the data. A fit with particles: auto does that"));
        }
        coming.stream()
                .filter(series -> series.periods.size() == 0)
                .forEach(series -> doubts.add(Problem.warning(
                        series.observed.noise().location(),
                        "no period of " + series.observed.series().name() + " ends within the horizon",
                        "Raise forecast.horizon.")));
        return doubts.stream();
    }

    /** Notes each variant that has another past than the baseline. Random methods have their own notes. */
    Stream<Problem> ofVariants(List<Plan> plans, PredictiveDraws draws) {
        if (plans.size() == 1 || filtered || !(known.method() instanceof Method.Ode)) {
            return Stream.empty();
        }
        List<double[]> baseline = draws.past(plans.get(0), coming);
        return plans.stream()
                .skip(1)
                .filter(plan -> plan.scenario().method() instanceof Method.Ode)
                .flatMap(plan -> firstDifference(baseline, draws.past(plan, coming)).stream()
                        .map(day -> Problem.note(
                                known.source().at("variants", plan.scenario().variant()),
                                "the variant " + Wording.quote(plan.scenario().variant())
                                        + " differs from the baseline by "
                                        + known.calendar().describe(day)
                                        + ", within the data. It shows what would have been, and does not go on from the last value. "
                                        + "For that, let its change begin later, in a script or a schedule")));
    }

    private Optional<Integer> firstDifference(List<double[]> baseline, List<double[]> variant) {
        return IntStream.range(0, coming.size())
                .boxed()
                .flatMap(series -> {
                    ObservedValues data = coming.get(series).observed.data();
                    double[] before = baseline.get(series);
                    double[] after = variant.get(series);
                    return IntStream.range(0, data.size())
                            .filter(point -> Math.abs(after[point] - before[point])
                                    > VISIBLE_DIFFERENCE * Math.max(1, Math.abs(before[point])))
                            .mapToObj(data::day);
                })
                .min(Integer::compare);
    }

    Stream<Problem> ofScores() {
        List<Problem> doubts = new ArrayList<>();
        for (ComingPeriods series : coming) {
            String name = series.observed.series().name();
            Mapping entry =
                    (Mapping) known.source().yaml().itemsAt("observations").get(series.observed.entry());
            int periods = series.periods.size();
            entry.scalarAt("until")
                    .filter(until ->
                            periods > 0 && known.calendar().day(until, "until") <= series.periods.day(periods - 1))
                    .ifPresent(
                            until -> doubts.add(
                                    Problem.warning(
                                            entry.at("until"),
                                            "\"until\" leaves out the later values of " + name
                                                    + ", so their forecasts are not scored",
                                            "Remove it, since a backtest holds the later values back by itself, or take earlier dates.")));
            if (series.changes().length == 0) {
                doubts.add(Problem.warning(
                        entry.at("series"),
                        "no two neighbouring values of " + name
                                + " were known, so the naive forecast has no spread, and is too easy to beat",
                        "Begin the backtest later, with --from."));
            }
        }
        return doubts.stream();
    }
}
