package cordon.analysis.study;

import static java.util.Objects.requireNonNull;

import cordon.analysis.search.Dimension;
import cordon.analysis.search.HillClimb;
import cordon.analysis.search.Memory;
import cordon.analysis.search.Search;
import cordon.analysis.search.Space;
import cordon.analysis.search.Swarm;
import cordon.engine.Experiment;
import cordon.engine.parallel.InOrder;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import cordon.engine.results.Spread;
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
        void stepped(int trials, double share, Trial best);
    }

    private final Experiment experiment;
    private final Goal goal;
    private final Experimenter experimenter;
    private final List<Factor> factors;
    private final int threads;
    private final Location at;
    private final List<Trial> trials = new ArrayList<>();
    private @Nullable Trial best;

    public PolicySearch(Experiment experiment, Goal goal, int threads) {
        this.experiment = experiment;
        this.goal = goal;
        this.threads = threads;
        this.experimenter = new Experimenter(experiment, goal.factors(), goal.quantities());
        this.factors = experimenter.factors;
        this.at = experimenter.scenario.written().at("optimize");
    }

    /** Returns what a {@link Listener} hears, in a few words. */
    public static String status(int trials, double share, Trial best) {
        return Words.count(trials, "trial")
                + (Double.isNaN(share) ? "" : " (" + (int) (100 * share) + "%)")
                + (best.meetsLimits()
                        ? "; best so far " + Words.rounded(best.value())
                        : "; none within the limits so far");
    }

    /** The results do not depend on the number of threads. */
    public Optimum run(Listener listener) {
        double size = factors.stream().mapToDouble(Factor::levels).reduce(1, (a, b) -> a * b);
        String method = goal.optimizer().orElse(size <= MOST_TRIED_IN_FULL ? Optimum.IN_FULL : "pso");
        if (method.equals(Optimum.IN_FULL)) {
            InOrder.run((int) size, threads, index -> attempt(combination(index)), trial -> {
                keep(trial);
                listener.stepped(trials.size(), trials.size() / size, requireNonNull(best));
            });
            if (goal.iterations() > 0) {
                experimenter.warn(Problem.note(at, "every combination was tried, so \"iterations\" is not used"));
            }
        } else {
            search(method, listener);
        }
        Trial winner = requireNonNull(best);
        if (!Double.isFinite(winner.value())) {
            throw trials.stream()
                    .flatMap(trial -> trial.failure().stream())
                    .findFirst()
                    .orElseGet(() -> new InputException(
                            goal.aim().location(), goal.aim().text() + " has no value in any trial", ""));
        }
        Optional<Optimum.Rerun> fresh = rerun(winner);
        review(winner, fresh);
        return new Optimum(
                experiment, goal, factors, method, List.copyOf(trials), winner, fresh, experimenter.warnings());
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
        Map<List<Double>, Trial> known = new ConcurrentHashMap<>();
        // Sorted, so that the threads' timing does not decide the order of a step's trials.
        Map<double[], Trial> latest = new ConcurrentSkipListMap<>(Arrays::compare);
        // A step is searched by its number, and a range from -1 to 1, which keeps both off a logarithmic scale.
        Space space = new Space(factors.stream()
                .map(factor -> factor.step() == 0
                        ? new Dimension(-1, 1, 0, false)
                        : new Dimension(0, factor.levels() - 1, Math.floor(factor.levels() / 2), true))
                .toList());
        Search.Task task = new Search.Task(
                space,
                place -> {
                    double[] values = space.each(f -> factors.get(f).step() == 0
                            ? factors.get(f).at((place[f] + 1) / 2)
                            : factors.get(f).level((long) place[f]));
                    Trial trial = known.get(boxed(values));
                    if (trial == null) {
                        trial = attempt(values);
                        latest.put(values, trial);
                        known.put(trial.values(), trial);
                    }
                    return score(trial);
                },
                new Memory(),
                experimenter.scenario.seed(),
                threads,
                goal.iterations());
        Search search = method.equals("hill") ? new HillClimb(task) : new Swarm(task);
        for (boolean more = true; more; ) {
            more = search.step() && search.bestValue() > Double.NEGATIVE_INFINITY;
            latest.values().forEach(this::keep);
            latest.clear();
            listener.stepped(trials.size(), Double.NaN, requireNonNull(best));
        }
        if (search.ranOut()) {
            experimenter.warn(Problem.warning(
                    at,
                    "the search was still improving when it had used up its iterations",
                    "Raise optimize.iterations."));
        }
    }

    /** Any trial within the limits scores above any outside them. The solver's own error is rounded away. */
    private double score(Trial trial) {
        if (!Double.isFinite(trial.value())) {
            return Double.NEGATIVE_INFINITY;
        }
        // The searches take a gain of less than 1e-5 for none, which suits counts; this makes it suit shares too.
        double value = 1e6 * new BigDecimal(trial.value()).round(SIGNIFICANT).doubleValue();
        return trial.excess() > 0 ? -1e200 * (1 + trial.excess()) : goal.maximize() ? value : -value;
    }

    private Trial attempt(double[] values) {
        try {
            Experimenter.Measured measured = experimenter.measure(values, 1, experimenter.scenario.replicates());
            double[] means = measured.means();
            return new Trial(boxed(values), boxed(means), goal.excess(means), measured.remarks, Optional.empty());
        } catch (InputException failure) {
            // A script that never ends would cost its time limit again in every trial.
            if (failure.problems().get(0).advice().contains("--script-timeout")) {
                throw failure;
            }
            return new Trial(
                    boxed(values),
                    Collections.nCopies(goal.quantities().size(), Double.NaN),
                    Double.NaN,
                    List.of(),
                    Optional.of(failure));
        }
    }

    private void keep(Trial trial) {
        trials.add(trial);
        best = best == null || Trial.order(goal).compare(trial, best) < 0 ? trial : best;
    }

    /** The best of many trials has had luck on its side, so it is run again on replicates that no trial has seen. */
    private Optional<Optimum.Rerun> rerun(Trial winner) {
        int used = experimenter.scenario.replicates();
        if (!Experimenter.mayBeRandom(experiment.baseline())) {
            return Optional.empty();
        }
        List<double[]> runs;
        try {
            runs = InOrder.list(
                    Math.max(LEAST_FRESH, used),
                    threads,
                    r -> experimenter.measure(winner.point(), used + r + 1, 1).means());
        } catch (InputException failure) {
            experimenter.warn(Problem.warning(
                    at,
                    "a run of the best values on fresh seeds FAILED, so they are not confirmed",
                    failure.problems().get(0).headline()));
            return Optional.empty();
        }
        if (runs.stream().allMatch(run -> boxed(run).equals(winner.means()))
                && experimenter.scenario.method() instanceof Method.Ode) {
            return Optional.empty();
        }
        double[][] byReplicate = IntStream.range(0, winner.means().size())
                .mapToObj(q -> runs.stream().mapToDouble(run -> run[q]).toArray())
                .toArray(double[][]::new);
        experimenter.gaps(byReplicate).forEach(gap -> experimenter.warn(gap.within("on fresh seeds")));
        List<Spread> spreads = Arrays.stream(byReplicate).map(Spread::of).toList();
        return Optional.of(new Optimum.Rerun(
                runs.size(),
                spreads,
                goal.excess(spreads.stream().mapToDouble(Spread::mean).toArray()) == 0,
                (double) runs.stream().filter(run -> goal.excess(run) == 0).count() / runs.size()));
    }

    private void review(Trial winner, Optional<Optimum.Rerun> fresh) {
        winner.remarks().forEach(remark -> experimenter.warnOnce(remark.within("with the best values")));
        List<InputException> failures =
                trials.stream().flatMap(trial -> trial.failure().stream()).toList();
        if (!failures.isEmpty()) {
            experimenter.warn(Problem.warning(
                    at,
                    Words.count(failures.size(), "trial") + " of " + trials.size() + " failed, and are ruled out",
                    "The first: " + failures.get(0).problems().get(0).headline()));
        }
        long empty = trials.stream()
                .filter(trial -> trial.failure().isEmpty() && !Double.isFinite(trial.value()))
                .count();
        if (empty > 0) {
            experimenter.warn(Problem.warning(
                    at,
                    goal.aim().text() + " has no value in " + Words.count(empty, "trial") + " of " + trials.size()
                            + ", which are ruled out",
                    ""));
        }
        long ties = trials.stream()
                .filter(trial -> Trial.order(goal).compare(trial, winner) == 0)
                .count();
        if (ties == trials.size()) {
            experimenter.warn(Problem.warning(
                    at,
                    "every trial gives the same " + goal.aim().text() + ", so what is varied has no effect on it",
                    ""));
        } else if (ties > 1) {
            experimenter.warn(Problem.note(
                    at,
                    Words.count(ties, "trial")
                            + " are equally good, and this is the first of them; trials.csv has all"));
        }
        for (int f = 0; f < factors.size() && ties < trials.size(); f++) {
            Factor factor = factors.get(f);
            if (winner.values().get(f) == factor.min() || winner.values().get(f) == factor.at(1)) {
                experimenter.warn(Problem.note(
                        factor.address().location(),
                        factor.address().text()
                                + " ends on a bound of its range, so a value beyond that may do better"));
            }
        }
        if (fresh.filter(rerun -> rerun.spreads().stream().anyMatch(spread -> spread.sd() > 0))
                        .isPresent()
                && experimenter.scenario.replicates() < 10) {
            experimenter.warn(Problem.warning(
                    experimenter.scenario.written().at("replicates"),
                    "each trial is only " + Words.count(experimenter.scenario.replicates(), "replicate")
                            + " of a random model, so the best may just be lucky",
                    "Raise \"replicates\"."));
        }
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
