package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.observation.Amount;
import cordon.sdk.Range;
import java.util.Arrays;

/**
 * How a parameter drifts. In period k it is multiplied by exp(z_k), where z_k = memory × z_(k−1) + sd × e_k, z_0 = 0, and each
 * step e_k is standard normal. The first values of z may be given, and each replicate draws the others.
 */
public final class Walk {
    public static final Range SD = new Range(0, Double.POSITIVE_INFINITY);
    public static final Range MEMORY = new Range(0, 1);

    private final String name;
    private final int parameter;
    private final int every;
    private final Amount sd;
    private final Amount memory;
    private final double[] values;

    /** {@code parameter} is the place of the named one in the model's description. */
    public Walk(String name, int parameter, int every, Amount sd, Amount memory, double[] values) {
        this.name = name;
        this.parameter = parameter;
        this.every = every;
        this.sd = sd;
        this.memory = memory;
        this.values = values;
    }

    public String name() {
        return name;
    }

    public int parameter() {
        return parameter;
    }

    /** Returns the length of a period, in days. */
    public int every() {
        return every;
    }

    public Amount sd() {
        return sd;
    }

    public Amount memory() {
        return memory;
    }

    /** Returns the values of z that are given. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the period of a day, from 0. The run-up belongs to the first. */
    public int periodOn(int day) {
        return Math.max(0, day) / every;
    }

    /** Returns how many periods begin before a day, and so bear on what is counted then. */
    public int periodsBefore(int day) {
        return periodOn(day - 1) + 1;
    }

    /** Returns whether replicates can differ in it. */
    public boolean isRandom(Scenario scenario) {
        return values.length <= periodOn(scenario.calendar().lastDay()) && sd.on(0, scenario.numbers()) > 0;
    }

    /** Returns z for each period of a run. */
    public double[] path(Scenario scenario, int replicate) {
        double[] path = Arrays.copyOf(values, periodOn(scenario.calendar().lastDay()) + 1);
        if (values.length < path.length) {

            SeededStream random = new SeededStream(scenario.seed(), replicate, "walk " + name);
            // A period has the same step however many values are given, so that variants stay paired.
            for (int k = 0; k < path.length; k++) {
                path[k] = next(k, k == 0 ? 0 : path[k - 1], random.nextGaussian(), scenario.numbers());
            }
        }
        return path;
    }

    /** Returns z in a period, given that in the one before and a standard normal step. */
    public double next(int period, double before, double step, ScenarioNumbers numbers) {
        return period < values.length
                ? values[period]
                : (period == 0 ? 0 : memoryUnder(numbers) * before) + sd.on(0, numbers) * step;
    }

    /** Returns this with the values of a path in the periods that have none. */
    public Walk along(double[] path) {
        double[] joined = Arrays.copyOf(path, Math.max(path.length, values.length));
        System.arraycopy(values, 0, joined, 0, values.length);
        return new Walk(name, parameter, every, sd, memory, joined);
    }

    /** Returns the steps e that lead to the first so many of the given values. */
    public double[] steps(int periods, ScenarioNumbers numbers) {
        double kept = memoryUnder(numbers);
        double spread = sd.on(0, numbers);
        double[] steps = new double[periods];
        Arrays.setAll(steps, k -> (values[k] - (k == 0 ? 0 : kept * values[k - 1])) / spread);
        return steps;
    }

    /** Returns this with no more than so many values given. */
    public Walk cutTo(int periods) {
        return values.length <= periods
                ? this
                : new Walk(name, parameter, every, sd, memory, Arrays.copyOf(values, periods));
    }

    /** Returns this with another z in a period from 0, which may be the first that has none. */
    Walk withValue(int period, double value, Location at) {
        if (period > values.length) {
            throw new InputException(
                    at,
                    "the walk of " + name + " has " + Wording.count(values.length, "value") + ", so value "
                            + (period + 1) + " would leave a gap",
                    "List those before it under \"values\".");
        }
        double[] changed = Arrays.copyOf(values, Math.max(values.length, period + 1));
        changed[period] = value;
        return new Walk(name, parameter, every, sd, memory, changed);
    }

    Walk with(Amount otherSd, Amount otherMemory) {
        return new Walk(name, parameter, every, otherSd, otherMemory, values);
    }

    private double memoryUnder(ScenarioNumbers numbers) {
        return Scalar.inRange(memory.on(0, numbers), "memory", MEMORY, memory.location());
    }
}
