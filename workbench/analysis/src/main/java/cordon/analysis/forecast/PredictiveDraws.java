package cordon.analysis.forecast;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.Run;
import cordon.engine.results.RunWarnings;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the variants on the same draws of a posterior and of the walks, and adds the noise of the observations. */
final class PredictiveDraws {
    /** The fewest that a quantile comes from. */
    static final int DRAWS = 10_000;

    private static final int FEWEST_RANDOM_RUNS = 1000;
    private static final int RUNS_FOR_RT = 400;
    private static final int BATCH = 50;

    private final Experiment experiment;
    private final ScenarioFile file;
    private final PosteriorDraws posterior;
    private final int runs;
    private final int threads;
    private final Map<String, List<Problem>> warnings = new HashMap<>();

    /** What one run expects in each period of each series, and the size of each series' noise. */
    private record Outlook(List<double[]> expected, List<Double> noise, RunWarnings warnings) {}

    PredictiveDraws(Experiment experiment, PosteriorDraws posterior, int threads) {
        this.experiment = experiment;
        this.file = experiment.file();
        this.posterior = posterior;
        this.threads = threads;
        boolean random = experiment.plans().stream()
                .anyMatch(plan -> posterior.plans(file, plan).apply(1).hasChance());
        // A posterior's draws are seldom worth more than half their number.
        this.runs = Math.min(
                DRAWS,
                posterior.particles() > 0
                        ? FEWEST_RANDOM_RUNS
                        : !random
                                ? posterior.size()
                                : posterior.size() == 1 ? DRAWS : Math.max(FEWEST_RANDOM_RUNS, posterior.size() / 2));
    }

    /** Returns, for each series, a variant's prediction for each of its periods. */
    List<List<Prediction>> of(Plan plan, List<ComingPeriods> series) {
        List<Observation> targets =
                series.stream().map(coming -> coming.in(plan)).toList();
        List<Outlook> outlooks = each(
                plan,
                runs,
                TrackedSeries.of(targets.stream().map(Observation::series).toList()),
                run -> new Outlook(
                        targets.stream()
                                .map(target -> run.trajectory()
                                        .expected(target, run.scenario().numbers()))
                                .toList(),
                        targets.stream()
                                .map(target ->
                                        target.noise().size(run.scenario().inputs()))
                                .toList(),
                        run.warnings()));
        outlooks.stream()
                .map(Outlook::warnings)
                .reduce(RunWarnings::and)
                .ifPresent(all -> warnings.put(plan.scenario().variant(), all.all()));
        return ParallelInOrder.list(targets.size(), threads, s -> {
            Observation target = targets.get(s);
            double[] noise = outlooks.stream()
                    .mapToDouble(outlook -> outlook.noise().get(s))
                    .toArray();
            return IntStream.range(0, target.data().size())
                    .mapToObj(period -> withNoise(
                            target,
                            period,
                            outlooks.stream()
                                    .mapToDouble(outlook -> outlook.expected().get(s)[period])
                                    .toArray(),
                            noise))
                    .toList();
        });
    }

    /** Returns, for each series, what the first run of a variant expects for the periods of the data. */
    List<double[]> past(Plan plan, List<ComingPeriods> series) {
        List<Observation> past =
                series.stream().map(coming -> coming.pastIn(plan)).toList();
        Run run = experiment
                .replicates(plan, posterior)
                .apply(1)
                .run(1, TrackedSeries.of(past.stream().map(Observation::series).toList()));
        return past.stream()
                .map(observed ->
                        run.trajectory().expected(observed, run.scenario().numbers()))
                .toList();
    }

    /** Returns Rt on each day, or nothing if the model has none. */
    List<Prediction> rt(Plan plan) {
        if (!(plan.scenario().model() instanceof ScenarioModel.Compartmental)
                || plan.r0().isEmpty()) {
            return List.of();
        }
        List<double[]> paths = each(
                plan,
                Math.min(runs, RUNS_FOR_RT),
                TrackedSeries.of(List.of(Series.RT)),
                run -> run.trajectory().series(Series.RT, Groups.ALL));
        return IntStream.rangeClosed(0, plan.scenario().calendar().lastDay())
                .mapToObj(day -> Prediction.of(
                        day, paths.stream().mapToDouble(path -> path[day]).toArray()))
                .toList();
    }

    /** Returns what there was to warn of in the runs of some variants. */
    Stream<Problem> warnings(List<Plan> plans) {
        List<Problem> ofBaseline = warnings.getOrDefault(file.baseline().variant(), List.of());
        return plans.stream()
                .map(plan -> plan.scenario().variant())
                .flatMap(variant -> warnings.getOrDefault(variant, List.of()).stream()
                        .map(problem -> ofBaseline.contains(problem)
                                ? problem
                                : problem.within("in the variant " + Wording.quote(variant))));
    }

    private Prediction withNoise(Observation target, int period, double[] expected, double[] noise) {
        int day = target.data().day(period);
        SeededStream random =
                new SeededStream(file.baseline().seed(), day, "noise " + target.entry() + " " + target.part());
        double[] draws = new double[(DRAWS + runs - 1) / runs * runs];
        Arrays.setAll(draws, draw -> target.noise().draw(expected[draw % runs], noise[draw % runs], random));
        return Prediction.of(day, draws);
    }

    private <T> List<T> each(Plan plan, int count, TrackedSeries tracked, Function<Run, T> summary) {
        IntFunction<Plan> plans = experiment.replicates(plan, posterior);
        List<T> all = new ArrayList<>(count);
        ParallelInOrder.run(
                (count + BATCH - 1) / BATCH,
                threads,
                batch -> IntStream.rangeClosed(batch * BATCH + 1, Math.min(count, (batch + 1) * BATCH))
                        .mapToObj(replicate ->
                                summary.apply(plans.apply(replicate).run(replicate, tracked)))
                        .toList(),
                all::addAll);
        return all;
    }
}
