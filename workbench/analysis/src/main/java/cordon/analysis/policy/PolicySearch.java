package cordon.analysis.policy;

import static java.util.Objects.requireNonNull;

import cordon.analysis.inference.optimize.DoubleLists;
import cordon.analysis.inference.optimize.HillClimb;
import cordon.analysis.inference.optimize.Optimizer;
import cordon.analysis.inference.optimize.ParticleSwarm;
import cordon.analysis.inference.optimize.SearchDimension;
import cordon.analysis.inference.optimize.SearchSpace;
import cordon.analysis.inference.state.FitState;
import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyEvaluator;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plan.Experiment;
import cordon.engine.results.DistributionSummary;
import cordon.engine.scenario.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for the values that best meet a goal. Every trial runs the same replicates. */
public final class PolicySearch {
    private static final int MOST_TRIED_IN_FULL = 10_000;
    private static final int LEAST_FRESH = 30;
    private static final MathContext SIGNIFICANT = new MathContext(7);

    /** Hears of each step. */
    public interface Listener {
        /**
         * Takes the state of the search.
         *
         * @param share how much of it is done, or NaN if that is not known
         */
        void stepped(int trials, double share, SearchTrial best);
    }

    private final Experiment experiment;
    private final SearchGoal goal;
    private final StudyEvaluator evaluator;
    private final List<Factor> factors;
    private final int threads;
    private final Location at;
    private final List<SearchTrial> trials = new ArrayList<>();
    private @Nullable SearchTrial best;

    public PolicySearch(Experiment experiment, SearchGoal goal, int threads) {
        this.experiment = experiment;
        this.goal = goal;
        this.threads = threads;
        this.evaluator = new StudyEvaluator(experiment, goal.factors(), goal.quantities());
        this.factors = evaluator.factors;
        this.at = evaluator.scenario.source().at("optimize");
    }

    /** Returns what a {@link Listener} hears, in a few words. */
    public static String status(int trials, double share, SearchTrial best) {
        return Wording.count(trials, "trial")
                + (Double.isNaN(share) ? "" : " (" + (int) (100 * share) + "%)")
                + (best.meetsLimits()
                        ? "; best so far " + Wording.rounded(best.value())
                        : "; none within the limits so far");
    }

    /** The results do not depend on the number of threads. */
    public SearchResults run(Listener listener) {
        double size = factors.stream().mapToDouble(Factor::levels).reduce(1, (a, b) -> a * b);
        String method = goal.optimizer().orElse(size <= MOST_TRIED_IN_FULL ? SearchResults.IN_FULL : "pso");
        if (method.equals(SearchResults.IN_FULL)) {
            ParallelInOrder.run((int) size, threads, index -> attempt(combination(index)), trial -> {
                keep(trial);
                listener.stepped(trials.size(), trials.size() / size, requireNonNull(best));
            });
            if (goal.iterations() > 0) {
                evaluator.warn(Problem.note(at, "every combination was tried, so \"iterations\" is not used"));
            }
        } else {
            search(method, listener);
        }
        SearchTrial winner = requireNonNull(best);
        if (!Double.isFinite(winner.value())) {
            throw trials.stream()
                    .flatMap(trial -> trial.failure().stream())
                    .findFirst()
                    .orElseGet(() -> new InputException(
                            goal.aim().location(), goal.aim().text() + " has no value in any trial", ""));
        }
        Optional<SearchResults.Rerun> fresh = rerun(winner);
        review(winner, fresh);
        return new SearchResults(
                experiment, goal, factors, method, List.copyOf(trials), winner, fresh, evaluator.warnings());
    }

    /** Returns a combination of the steps, numbered so that the last address changes fastest. */
    private double[] combination(int index) {
        double[] values = new double[factors.size()];
        for (int f = values.length - 1, left = index; f >= 0; f--) {
            int levels = (int) factors.get(f).levels();
            values[f] = factors.get(f).level(left % levels);
            left /= levels;
        }
        return values;
    }

    private void search(String method, Listener listener) {
        Map<List<Double>, SearchTrial> known = new ConcurrentHashMap<>();
        // Sorted, so that the threads' timing does not decide the order of a step's trials.
        Map<double[], SearchTrial> latest = new ConcurrentSkipListMap<>(Arrays::compare);
        // A step is searched by its number, and a range from -1 to 1, which keeps both off a logarithmic scale.
        SearchSpace space = new SearchSpace(factors.stream()
                .map(factor -> factor.step() == 0
                        ? new SearchDimension(-1, 1, 0, false)
                        : new SearchDimension(0, factor.levels() - 1, Math.floor(factor.levels() / 2), true))
                .toList());
        Optimizer.Setup task = new Optimizer.Setup(
                space,
                place -> {
                    double[] values = space.each(f -> factors.get(f).step() == 0
                            ? factors.get(f).at((place[f] + 1) / 2)
                            : factors.get(f).level((long) place[f]));
                    SearchTrial trial = known.get(DoubleLists.asList(values));
                    if (trial == null) {
                        trial = attempt(values);
                        latest.put(values, trial);
                        known.put(trial.values(), trial);
                    }
                    return score(trial);
                },
                new FitState(),
                evaluator.scenario.seed(),
                threads,
                goal.iterations());
        Optimizer search = method.equals("hill") ? new HillClimb(task) : new ParticleSwarm(task);
        for (boolean more = true; more; ) {
            more = search.step() && search.bestValue() > Double.NEGATIVE_INFINITY;
            latest.values().forEach(this::keep);
            latest.clear();
            listener.stepped(trials.size(), Double.NaN, requireNonNull(best));
        }
        if (search.ranOut()) {
            evaluator.warn(Problem.warning(
                    at,
                    "the search was still improving when it had used up its iterations",
                    "Raise optimize.iterations."));
        }
    }

    /** Any trial within the limits scores above any outside them. The solver's own error is rounded away. */
    private double score(SearchTrial trial) {
        if (!Double.isFinite(trial.value())) {
            return Double.NEGATIVE_INFINITY;
        }
        // The searches take a gain of less than 1e-5 for none, which suits counts; this makes it suit shares too.
        double value = 1e6 * new BigDecimal(trial.value()).round(SIGNIFICANT).doubleValue();
        return trial.excess() > 0 ? -1e200 * (1 + trial.excess()) : goal.maximize() ? value : -value;
    }

    private SearchTrial attempt(double[] values) {
        try {
            StudyEvaluator.Measurement measured = evaluator.measure(values, 1, evaluator.scenario.replicates());
            double[] means = measured.means();
            return new SearchTrial(
                    DoubleLists.asList(values),
                    DoubleLists.asList(means),
                    goal.excess(means),
                    measured.remarks,
                    Optional.empty());
        } catch (InputException failure) {
            // A script that never ends would cost its time limit again in every trial.
            if (failure.isBecauseOf(Problem.Cause.TIMEOUT)) {
                throw failure;
            }
            return new SearchTrial(
                    DoubleLists.asList(values),
                    Collections.nCopies(goal.quantities().size(), Double.NaN),
                    Double.NaN,
                    List.of(),
                    Optional.of(failure));
        }
    }

    private void keep(SearchTrial trial) {
        trials.add(trial);
        best = best == null || SearchTrial.order(goal).compare(trial, best) < 0 ? trial : best;
    }

    /** The best of many trials has had luck on its side, so it is run again on replicates that no trial has seen. */
    private Optional<SearchResults.Rerun> rerun(SearchTrial winner) {
        int used = evaluator.scenario.replicates();
        if (!StudyEvaluator.mayBeRandom(experiment.baseline())) {
            return Optional.empty();
        }
        List<double[]> runs;
        try {
            runs = ParallelInOrder.list(
                    Math.max(LEAST_FRESH, used),
                    threads,
                    r -> evaluator.measure(winner.point(), used + r + 1, 1).means());
        } catch (InputException failure) {
            evaluator.warn(Problem.warning(
                    at,
                    "a run of the best values on fresh seeds FAILED, so they are not confirmed",
                    failure.problems().get(0).headline()));
            return Optional.empty();
        }
        if (runs.stream().allMatch(run -> DoubleLists.asList(run).equals(winner.means()))
                && evaluator.scenario.method() instanceof Method.Ode) {
            return Optional.empty();
        }
        double[][] byReplicate = IntStream.range(0, winner.means().size())
                .mapToObj(q -> runs.stream().mapToDouble(run -> run[q]).toArray())
                .toArray(double[][]::new);
        evaluator.gaps(byReplicate).forEach(gap -> evaluator.warn(gap.within("on fresh seeds")));
        List<DistributionSummary> spreads =
                Arrays.stream(byReplicate).map(DistributionSummary::of).toList();
        return Optional.of(new SearchResults.Rerun(
                runs.size(),
                spreads,
                goal.excess(spreads.stream()
                                .mapToDouble(DistributionSummary::mean)
                                .toArray())
                        == 0,
                (double) runs.stream().filter(run -> goal.excess(run) == 0).count() / runs.size()));
    }

    private void review(SearchTrial winner, Optional<SearchResults.Rerun> fresh) {
        winner.remarks().forEach(remark -> evaluator.warnOnce(remark.within("with the best values")));
        List<InputException> failures =
                trials.stream().flatMap(trial -> trial.failure().stream()).toList();
        if (!failures.isEmpty()) {
            evaluator.warn(Problem.warning(
                    at,
                    Wording.count(failures.size(), "trial") + " of " + trials.size() + " failed, and are ruled out",
                    "The first: " + failures.get(0).problems().get(0).headline()));
        }
        long empty = trials.stream()
                .filter(trial -> trial.failure().isEmpty() && !Double.isFinite(trial.value()))
                .count();
        if (empty > 0) {
            evaluator.warn(Problem.warning(
                    at,
                    goal.aim().text() + " has no value in " + Wording.count(empty, "trial") + " of " + trials.size()
                            + ", which are ruled out",
                    ""));
        }
        long ties = trials.stream()
                .filter(trial -> SearchTrial.order(goal).compare(trial, winner) == 0)
                .count();
        if (ties == trials.size()) {
            evaluator.warn(Problem.warning(
                    at,
                    "every trial gives the same " + goal.aim().text() + ", so what is varied has no effect on it",
                    ""));
        } else if (ties > 1) {
            evaluator.warn(Problem.note(
                    at,
                    Wording.count(ties, "trial")
                            + " are equally good, and this is the first of them; trials.csv has all"));
        }
        for (int f = 0; f < factors.size() && ties < trials.size(); f++) {
            Factor factor = factors.get(f);
            if (winner.values().get(f) == factor.min() || winner.values().get(f) == factor.at(1)) {
                evaluator.warn(Problem.note(
                        factor.address().location(),
                        factor.address().text()
                                + " ends on a bound of its range, so a value beyond that may do better"));
            }
        }
        if (fresh.filter(rerun -> rerun.spreads().stream().anyMatch(spread -> spread.sd() > 0))
                        .isPresent()
                && evaluator.scenario.replicates() < 10) {
            evaluator.warn(Problem.warning(
                    evaluator.scenario.source().at("replicates"),
                    "each trial is only " + Wording.count(evaluator.scenario.replicates(), "replicate")
                            + " of a random model, so the best may just be lucky",
                    "Raise \"replicates\"."));
        }
    }
}
