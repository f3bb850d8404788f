package cordon.engine.scenario;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shares people among groups. */
public final class Apportionment {
    private Apportionment() {}

    /** Returns shares in proportion to the weights, which are all 0 if the weights are. */
    public static double[] exact(double people, double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights)
                .map(weight -> sum == 0 ? 0 : weight == sum ? people : people * weight / sum)
                .toArray();
    }

    /** Returns whole shares by largest remainder. Ties go to the earlier group, and a full group is passed over. */
    public static double[] whole(double people, double[] weights, double[] room) {
        double[] exact = exact(people, weights);
        double[] shares = new double[exact.length];
        Arrays.setAll(shares, g -> Math.min(Math.floor(exact[g]), Math.max(0, room[g])));
        List<Integer> order = IntStream.range(0, exact.length)
                .boxed()
                .sorted(Comparator.comparingDouble(g -> shares[g] - exact[g]))
                .toList();
        double left = people - Arrays.stream(shares).sum();
        for (double most : new double[] {1, Double.POSITIVE_INFINITY}) {
            for (int g : order) {
                double more = Math.max(0, Math.min(Math.min(most, left), room[g] - shares[g]));
                shares[g] += more;
                left -= more;
            }
        }
        return shares;
    }

    /**
     * Returns whole shares, each of which is its exact share on average, by systematic sampling (Madow 1949).
     *
     * @param available whole numbers that add up to more than the people
     * @param lot a uniform draw from 0 to 1
     */
    public static double[] byLot(double people, double[] available, double lot) {
        double total = Arrays.stream(available).sum();
        double[] shares = new double[available.length];
        double passed = 0;
        double given = 0;
        for (int g = 0; g < shares.length; g++) {
            passed += available[g];
            double due = passed >= total ? people : Math.min(people, Math.floor(people * passed / total + lot));
            shares[g] = Math.min(available[g], due - given);
            given += shares[g];
        }
        return shares;
    }
}
