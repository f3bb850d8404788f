package cordon.engine.reader;

import cordon.engine.data.MatrixFile;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Words;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Node;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads {@code contacts}: rows, a file, or either of these by setting. */
final class ContactsReader {
    private static final Range CONTACTS = new Range(0, Double.POSITIVE_INFINITY);

    private final Reading reading;
    private final PopulationReader population;
    private final int size;

    ContactsReader(Reading reading, PopulationReader population) {
        this.reading = reading;
        this.population = population;
        this.size = population.groups().count();
    }

    /** The model is null if it is at fault. */
    Contacts read(Mapping root, @Nullable ModelChoice model) {
        Node node = root.get("contacts").orElse(null);
        boolean stepped = model instanceof ModelChoice.Stepped;
        if (node == null) {
            if (size > 1 && !stepped) {
                throw new InputException(
                        root.at("population"),
                        "several groups need a matrix of contacts",
                        "Add \"contacts\", with a row and a column for each group, or the name of a CSV file.");
            }
            return Contacts.of(1);
        }
        if (stepped) {
            throw new InputException(
                    root.at("contacts"),
                    "this model does not use a matrix of contacts",
                    "Remove it, or choose a compartmental model.");
        }
        if (model instanceof ModelChoice.Compartmental own && !own.flows().transmits()) {
            reading.problems.warn(root.at("contacts"), "no flow uses force(), so the contacts have no effect", "");
        }
        Contacts contacts = node instanceof Mapping settings
                ? bySetting(settings)
                : Contacts.of(matrix(node, "contacts", root.at("contacts")));
        warnIfTransposed(contacts.total(), root.at("contacts"));
        return contacts;
    }

    private Contacts bySetting(Mapping settings) {
        if (settings.entries().isEmpty()) {
            throw new InputException(
                    settings.location(),
                    "contacts has no settings",
                    "Give a matrix or a file for each, such as {home: home.csv}.");
        }
        Map<String, double[]> matrices = new LinkedHashMap<>();
        Problems.each(
                settings.entries(),
                setting -> matrices.computeIfAbsent(
                        setting.key().name("a setting"),
                        name -> matrix(
                                setting.value(),
                                "contacts." + name,
                                setting.key().location())));
        return Contacts.bySetting(matrices);
    }

    private double[] matrix(Node node, String what, Location key) {
        if (node instanceof Scalar) {
            Scalar value = node.scalar(what);
            if (size == 1 && value.isNumber()) {
                return new double[] {value.number(what, CONTACTS)};
            }
            return MatrixFile.read(
                    reading.cells(value),
                    IntStream.range(0, size).mapToObj(population.groups()::name).toList(),
                    value.location());
        }
        List<Node> rows = node.sequence(what).nodes();
        requireOnePerGroup(rows.size(), what, "row", key);
        return Problems.each(rows, row -> {
                    List<Node> entries = row.sequence("a row of " + what).nodes();
                    requireOnePerGroup(entries.size(), "this row of " + what, "number", row.location());
                    return Problems.each(entries, entry -> entry.scalar(what).number(what, CONTACTS));
                })
                .stream()
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private void requireOnePerGroup(int found, String what, String noun, Location at) {
        if (found != size) {
            throw new InputException(
                    at,
                    what + " has " + Words.count(found, noun) + ", but the population has "
                            + Words.count(size, "group"),
                    "Give a row and a column for each group, in the order of \"population\".");
        }
    }

    private void warnIfTransposed(double[] matrix, Location at) {
        double[] sizes = population.sizes(false);
        double asGiven = imbalance(sizes, (i, j) -> i * size + j, matrix);
        if (asGiven > 0.05 && imbalance(sizes, (i, j) -> j * size + i, matrix) < asGiven / 2.5) {
            reading.problems.warn(
                    at,
                    "these contacts look transposed: with rows and columns swapped, they are far closer to reciprocal",
                    "Row i should hold the daily contacts that one person of group i has with each group.");
        }
    }

    /** Returns how far the contacts between two groups differ from either side, as a share of all such contacts. */
    private static double imbalance(double[] sizes, IntBinaryOperator entry, double[] matrix) {
        double difference = 0;
        double sum = 0;
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j < i; j++) {
                double there = sizes[i] * matrix[entry.applyAsInt(i, j)];
                double back = sizes[j] * matrix[entry.applyAsInt(j, i)];
                difference += Math.abs(there - back);
                sum += there + back;
            }
        }
        return sum == 0 ? 0 : difference / sum;
    }
}
