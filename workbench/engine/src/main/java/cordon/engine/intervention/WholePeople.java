package cordon.engine.intervention;

import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Apportionment;
import cordon.engine.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Shares out people or doses, in whole numbers if the run counts people one by one.
 *
 * @param lots settles the remainders among regions, where the largest would otherwise win on every day
 */
record WholePeople(boolean whole, @Nullable SeededStream lots) {
    /** What lifts a product such as 0.07 * 100 over the whole number that it stands for. */
    static final double ROUNDING = 1 + 1e-13;

    /** {@code what} names the stream of lots. */
    static WholePeople of(Scenario scenario, int replicate, String what) {
        boolean whole = scenario.initial().wholePeople();
        return new WholePeople(
                whole,
                whole && scenario.regions().count() > 1 ? new SeededStream(scenario.seed(), replicate, what) : null);
    }

    /** Returns a number of people without its fraction, where people are whole. */
    double possible(double people) {
        return whole ? Math.min(Math.floor(people * ROUNDING), Math.ceil(people)) : people;
    }

    /** Returns shares in proportion to what is available, and no more than that. */
    double[] share(double people, double[] available) {
        if (people >= sum(available)) {
            return available;
        }
        if (lots != null) {
            return Apportionment.byLot(people, available, lots.nextDouble());
        }
        return whole ? Apportionment.whole(people, available, available) : Apportionment.exact(people, available);
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
