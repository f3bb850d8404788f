package cordon.analysis.sweep;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.format.StudyFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values that one address takes in a sweep.
 *
 * @param evenlySpaced whether they were given as {@code from}, {@code to} and {@code steps}
 */
public record SweepAxis(Address address, List<Node> values, boolean evenlySpaced) {

    static SweepAxis read(Mapping.Entry entry) {
        Address address = Address.parse(entry.name(), entry.key().location());
        if (address.isOfWholeFile() || address.section().equals("replicates")) {
            throw new InputException(
                    address.location(), "a sweep cannot vary " + address.section(), "All its points share that.");
        }
        if (entry.value() instanceof Mapping range) {
            return new SweepAxis(address, spaced(range), true);
        }
        if (entry.value().items().isEmpty()) {
            throw new InputException(
                    address.location(),
                    address.text() + " has no values to take",
                    "List them, as in [1, 2, 3], or write {from: 1, to: 3, steps: 3}.");
        }
        return new SweepAxis(address, entry.value().items(), false);
    }

    /** Returns a value as the user would write it. */
    public String label(int index) {
        return values.get(index).inline();
    }

    /** Returns a value as a number, or NaN if it is not one. */
    public double number(int index) {
        return values.get(index) instanceof Scalar scalar && scalar.isNumber() && !scalar.quoted()
                ? scalar.number(address.text())
                : Double.NaN;
    }

    /** Returns the axis with its values rounded, each once. */
    SweepAxis whole() {
        return new SweepAxis(
                address,
                IntStream.range(0, values.size())
                        .mapToLong(index -> Math.round(number(index)))
                        .distinct()
                        .<Node>mapToObj(
                                value -> Scalar.of((double) value, values.get(0).location()))
                        .toList(),
                true);
    }

    private static List<Node> spaced(Mapping range) {
        range.allowOnly(StudyFormat.SPACED.names(), "a range of values");
        BigDecimal from = end(range, "from");
        BigDecimal to = end(range, "to");
        int steps = (int) range.required("steps", "a range of values", "5")
                .scalar("steps")
                .whole("steps", from.compareTo(to) == 0 ? 1 : 2, Limits.SWEEP_POINTS);
        // Decimal arithmetic gives 0.3 where doubles would give 0.30000000000000004.
        return new AbstractList<>() {
            @Override
            public Node get(int step) {
                BigDecimal offset = to.subtract(from)
                        .multiply(BigDecimal.valueOf(step))
                        .divide(BigDecimal.valueOf(Math.max(1, steps - 1)), MathContext.DECIMAL128);
                return Scalar.of(from.add(offset).doubleValue(), range.location());
            }

            @Override
            public int size() {
                return steps;
            }
        };
    }

    private static BigDecimal end(Mapping range, String key) {
        return BigDecimal.valueOf(
                range.required(key, "a range of values", "0.5").scalar(key).number(key));
    }
}
