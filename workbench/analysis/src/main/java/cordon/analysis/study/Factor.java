package cordon.analysis.study;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.StudyFormat;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * An address that a study varies between two bounds.
 *
 * @param step the distance between its values, counted from the least, or 0 if it takes any
 */
public record Factor(Address address, double min, double max, double step) {
    /** Reads the {@code vary} of a section, without compiling any script. */
    public static List<Factor> read(ScenarioFile file, String section) {
        Scenario scenario = file.baseline();
        List<Mapping.Entry> entries =
                file.yaml().section(section).section("vary").entries();
        if (entries.isEmpty() || entries.size() > Limits.STUDY_ADDRESSES) {
            throw new InputException(
                    scenario.source().at(section),
                    entries.isEmpty()
                            ? "the scenario has nothing to vary under " + Wording.quote(section)
                            : "a study can vary at most " + Limits.STUDY_ADDRESSES + " addresses",
                    "Name them with their ranges, as in " + section
                            + ": {vary: {beta: [0.2, 0.5], inputs.day: {min: 0, max: 60, step: 1}}}");
        }
        List<Factor> factors = Problems.each(entries, entry -> read(entry, file));
        NumberAddress.refuseOverlaps(
                scenario, factors.stream().map(Factor::address).toList());
        return factors;
    }

    /** Returns how many values it takes, which is infinite without a step. */
    public double levels() {
        return step == 0
                ? Double.POSITIVE_INFINITY
                : decimal(max)
                                .subtract(decimal(min))
                                .divideToIntegralValue(decimal(step))
                                .doubleValue()
                        + 1;
    }

    /** Returns the value so many steps from the least. Decimal arithmetic gives 0.3, and not 0.30000000000000004. */
    public double level(long index) {
        return decimal(min)
                .add(decimal(step).multiply(BigDecimal.valueOf(index)))
                .doubleValue();
    }

    /** Returns the value at a share from 0 to 1 of the range. Each of its steps has an equal share. */
    public double at(double share) {
        return step == 0
                ? Math.min(max, min + share * (max - min))
                : level((long) Math.min(levels() - 1, share * levels()));
    }

    /** Returns one of its values that is not whole, if it has any. */
    OptionalDouble fraction() {
        return (step == 0
                        ? DoubleStream.of(at(0.37), at(0.3719), at(Math.PI / 10))
                        : DoubleStream.of(level(0), level(1)))
                .filter(value -> value != Math.rint(value))
                .findFirst();
    }

    /** Returns this with the whole numbers of its range as its values. */
    Factor whole() {
        if (step != 0 || Math.ceil(min) >= Math.floor(max)) {
            throw new InputException(
                    address.location(),
                    address.text() + " takes whole numbers, which this range and step do not give",
                    "Give whole bounds, and a whole step or none.");
        }
        return new Factor(address, Math.ceil(min), Math.floor(max), 1);
    }

    /** Returns the range in words. */
    public String describe() {
        return Wording.number(min) + " to " + Wording.number(max)
                + (step == 0 ? "" : ", in steps of " + Wording.number(step));
    }

    private static Factor read(Mapping.Entry entry, ScenarioFile file) {
        Address address = Address.parse(entry.name(), entry.key().location());
        if (address.isOfWholeFile() || address.section().equals("replicates")) {
            throw new InputException(
                    address.location(), "a study cannot vary " + address.section(), "All its runs share that.");
        }
        List<Node> bounds = entry.value() instanceof Mapping keys
                ? List.of(keys.required("min", "a range", "0"), keys.required("max", "a range", "1"))
                : entry.value().items();
        if (bounds.size() != 2) {
            throw new InputException(
                    entry.value().location(),
                    "a range is two numbers",
                    "Write [0.2, 0.5], with decimal points, or {min: 0, max: 60, step: 1}. A list of values belongs in a sweep.");
        }
        double[] ends = bounds.stream()
                .mapToDouble(bound -> bound.scalar("a bound").number("a bound of " + address.text()))
                .toArray();
        if (!(ends[0] < ends[1]) || Double.isInfinite(ends[1] - ends[0])) {
            throw new InputException(
                    entry.value().location(),
                    "this range of " + address.text() + " leaves it no room, or too much",
                    "Put the lower bound first. To fix a value, leave it out of \"vary\".");
        }
        double step = 0;
        if (entry.value() instanceof Mapping keys) {
            keys.allowOnly(StudyFormat.FACTOR.names(), "a range");
            double width = decimal(ends[1]).subtract(decimal(ends[0])).doubleValue();
            step = keys.scalarAt("step")
                    .map(written -> written.number("step", new Range(width / 1e12, width)))
                    .orElse(0.0);
        }
        for (double end : ends) {
            check(address, end, file);
        }
        return new Factor(address, ends[0], ends[1], step);
    }

    /** An address that is not a knob may suit the scenario only with the others, so it is tried when the study runs. */
    private static void check(Address address, double value, ScenarioFile file) {
        NumberAddress.of(file.baseline(), address)
                .ifPresent(number -> number.set(
                        file.baseline().numbers(),
                        number instanceof NumberAddress.OfInitialCount ? Math.floor(value) : value));
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(value);
    }
}
