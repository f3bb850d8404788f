package cordon.analysis.forecast;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is forecast for the period that ends on a day.
 *
 * @param quantiles one at each of the {@link #LEVELS}
 */
public record Prediction(int day, List<Double> quantiles) {
    /** Those of the forecast hubs. */
    public static final List<Double> LEVELS = Stream.of(
                    IntStream.of(10, 25), IntStream.rangeClosed(1, 19).map(step -> 50 * step), IntStream.of(975, 990))
            .flatMap(levels -> levels.mapToObj(thousandths -> thousandths / 1000.0))
            .toList();

    /** Sorts some draws. Each quantile is one of them, so that those of a count are whole. */
    static Prediction of(int day, double[] draws) {
        Arrays.sort(draws);
        return new Prediction(
                day,
                LEVELS.stream()
                        .map(level -> draws[(int) Math.ceil(level * draws.length - 1e-9) - 1])
                        .toList());
    }

    /** Returns the quantile at one of the levels. */
    public double at(double level) {
        return quantiles.get(LEVELS.indexOf(Math.rint(1000 * level) / 1000));
    }

    /** Returns whether a value is in the central interval that is to hold a share, or on an end of it. */
    public boolean covers(double share, double observed) {
        return at((1 - share) / 2) <= observed && observed <= at((1 + share) / 2);
    }

    /** Returns the weighted interval score (Bracher, Ray, Gneiting and Reich 2021), of which lower is better. */
    public double score(double observed) {
        return IntStream.range(0, LEVELS.size())
                        .mapToDouble(l -> 2
                                * ((observed <= quantiles.get(l) ? 1 : 0) - LEVELS.get(l))
                                * (quantiles.get(l) - observed))
                        .sum()
                / LEVELS.size();
    }

    void pack(BinaryWriter out) {
        out.count(day)
                .numbers(quantiles.stream().mapToDouble(Double::doubleValue).toArray());
    }

    static Prediction unpack(BinaryReader in) {
        return new Prediction(in.count(), Arrays.stream(in.numbers()).boxed().toList());
    }
}
