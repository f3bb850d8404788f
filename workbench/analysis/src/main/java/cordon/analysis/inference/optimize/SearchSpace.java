package cordon.analysis.inference.optimize;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The numbers of a search. A point is a place on each one's scale. */
public record SearchSpace(List<SearchDimension> dimensions) {
    public int size() {
        return dimensions.size();
    }

    public SearchDimension get(int index) {
        return dimensions.get(index);
    }

    public double[] start() {
        return each(d -> get(d).start());
    }

    public double[] values(double[] point) {
        return each(d -> get(d).value(point[d]));
    }

    public double[] point(double[] values) {
        return each(d -> get(d).place(values[d]));
    }

    /** Returns a point a share of the way from the start to one that is drawn from the whole space. */
    public double[] scattered(double share, RandomGenerator random) {
        return each(d -> get(d).start() + share * (get(d).across(random.nextDouble()) - get(d).start()));
    }

    /** Returns a number for each dimension, computed in order. */
    public double[] each(IntToDoubleFunction number) {
        return IntStream.range(0, size()).mapToDouble(number).toArray();
    }
}
