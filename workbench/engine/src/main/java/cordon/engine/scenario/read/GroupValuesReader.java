package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.model.Groups;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reads one number for everyone, or one per group, as a list or by name. */
final class GroupValuesReader {
    private GroupValuesReader() {}

    /** A group that is not named takes {@code unnamed}, or is an error if that is empty. */
    static double[] read(
            Node node, String what, Groups groups, ToDoubleFunction<Scalar> number, OptionalDouble unnamed) {
        double[] values = new double[groups.count()];
        if (node instanceof Sequence list) {
            if (list.nodes().size() != values.length) {
                throw new InputException(
                        list.location(),
                        what + " has " + Wording.count(list.nodes().size(), "value") + ", but the population has "
                                + (groups.names().isEmpty() ? "no groups" : Wording.count(values.length, "group")),
                        "Give one number for everyone, or one for each group. Write decimals with a point.");
            }
            return Problems.each(list.nodes(), item -> number.applyAsDouble(item.scalar(what))).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
        if (node instanceof Mapping byName) {
            Arrays.fill(values, unnamed.orElse(Double.NaN));
            Problems.each(
                    byName.entries(),
                    entry -> values[group(entry.key(), groups)] =
                            number.applyAsDouble(entry.value().scalar(what)));
            List<String> missing = IntStream.range(0, values.length)
                    .filter(g -> Double.isNaN(values[g]))
                    .mapToObj(groups::name)
                    .toList();
            if (!missing.isEmpty()) {
                throw new InputException(
                        byName.location(),
                        what + " has no value for " + String.join(", ", missing),
                        "Give one for each group.");
            }
            return values;
        }
        Arrays.fill(values, number.applyAsDouble(node.scalar(what)));
        return values;
    }

    private static int group(Scalar name, Groups groups) {
        if (!groups.names().contains(name.text()) && (name.text().equals("start") || name.isDate())) {
            throw new InputException(
                    name.location(),
                    "there is no group " + Wording.quote(name.text()),
                    "To change a parameter over time, write {schedule: {start: 1, 14: 0.5}}.");
        }
        return groups.index(name.text(), name.location());
    }
}
