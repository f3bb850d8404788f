package cordon.analysis.inference.optimize;

import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.random.SeededStream;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A search for the highest value. It is taken in steps, and its whole state between them is in its memory. */
public abstract class Optimizer {
    /**
     * What every search is given.
     *
     * @param objective takes the values, not their places. It gives negative infinity where it has no value.
     * @param iterations the most that the search may take, or 0 for its own default
     */
    public record Setup(
            SearchSpace space,
            ToDoubleFunction<double[]> objective,
            FitState state,
            long seed,
            int threads,
            int iterations) {}

    protected final Setup task;
    protected final SearchSpace space;
    protected final FitState state;
    protected final FitState.SavedNumber round;

    protected Optimizer(Setup task) {
        this.task = task;
        this.space = task.space();
        this.state = task.state();
        this.round = state.number("search.round");
    }

    /** Does a little more, and returns whether there is more to do. */
    public abstract boolean step();

    /** Returns how many points it follows: its starts, or its particles. */
    public abstract int members();

    /** Returns whether the best member ended because it had used up its iterations. */
    public final boolean ranOut() {
        return member(best()).ranOut.get() > 0;
    }

    public final double bestValue() {
        return value(best());
    }

    public final double[] bestPoint() {
        return point(best());
    }

    /** Returns the highest value that a member has found. */
    public final double value(int member) {
        return member(member).value.get();
    }

    protected final double[] point(int member) {
        return member(member).point.get();
    }

    protected final void keep(int member, double[] point, double value) {
        member(member).point.set(point.clone());
        member(member).value.set(value);
    }

    protected final void runOut(int member) {
        member(member).ranOut.set(1);
    }

    protected final double evaluate(double[] point) {
        return task.objective().applyAsDouble(space.values(point));
    }

    /** Places a member: the first at the start, and the others a share of the way to a random point that has a value. */
    protected final void begin(int member, double share, Random random) {
        keep(member, space.start(), Double.NEGATIVE_INFINITY);
        for (int tries = 0; tries < 50 && value(member) == Double.NEGATIVE_INFINITY; tries++) {
            double[] point = space.scattered(tries > 0 ? random.nextDouble() : member == 0 ? 0 : share, random);
            keep(member, point, evaluate(point));
        }
    }

    /** Does some work for each member on all threads, with random numbers of its own. Returns whether any goes on. */
    protected final boolean each(BiPredicate<Integer, Random> work) {
        int number = round.asInt();
        List<Boolean> goesOn = ParallelInOrder.list(
                members(),
                task.threads(),
                member -> work.test(member, new SeededStream(task.seed(), number, "search " + member).asRandom()));
        round.add(1);
        return goesOn.contains(true);
    }

    protected final int best() {
        return IntStream.range(0, members())
                .reduce((a, b) -> value(b) > value(a) ? b : a)
                .orElseThrow();
    }

    private Member member(int index) {
        return new Member(state, index, space.size());
    }

    /** The best point that a member has found. */
    private static final class Member {
        final FitState.SavedArray point;
        final FitState.SavedNumber value;
        final FitState.SavedNumber ranOut;

        Member(FitState state, int index, int size) {
            point = state.array("search.point." + index, size);
            value = state.number("search.value." + index, Double.NEGATIVE_INFINITY);
            ranOut = state.number("search.ran out." + index);
        }
    }
}
