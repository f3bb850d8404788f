package cordon.engine.intervention;

import cordon.engine.scenario.Apportionment;

/** Shares out people or doses, in whole numbers if the run counts people one by one. */
record WholePeople(boolean whole) {
    /** What lifts a product such as 0.07 * 100 over the whole number that it stands for. */
    static final double ROUNDING = 1 + 1e-13;

    /** Returns a number of people without its fraction, where people are whole. */
    double possible(double people) {
        return whole ? Math.min(Math.floor(people * ROUNDING), Math.ceil(people)) : people;
    }

    /** Returns shares in proportion to what is available, and no more than that. */
    double[] share(double people, double[] available) {
        if (people >= sum(available)) {
            return available;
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
