package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.MatrixReader;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.ScenarioModel;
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

    private final ReadContext reading;
    private final Mapping root;
    private final ContactBands bands;
    private final int size;

    ContactsReader(ReadContext reading, PopulationReader population, Mapping root) {
        this.reading = reading;
        this.root = root;
        this.bands = new ContactBands(root, population, reading.problems);
        this.size = bands.labels.size();
    }

    /** The model is null if it is at fault. */
    Contacts read(@Nullable ScenarioModel model) {
        Node node = root.get("contacts").orElse(null);
        boolean stepped = model instanceof ScenarioModel.Stepped;
        if (node == null) {
            if (root.has("contact_bands")) {
                throw new InputException(
                        root.at("contact_bands"),
                        "there are no contacts for these bands to describe",
                        "Add \"contacts\", or remove this.");
            }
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
        if (model instanceof ScenarioModel.Compartmental own
                && own.flows().sources().isEmpty()
                && own.flows()
                        .series()
                        .filter(series -> !series.sources().isEmpty())
                        .isEmpty()) {
            reading.problems.warn(root.at("contacts"), "no flow uses force(), so the contacts have no effect", "");
        }
        if (node instanceof Mapping settings && !TableReference.isOne(settings)) {
            return bySetting(settings);
        }
        double[] matrix = matrix(node, "contacts", root.at("contacts"));
        warnIfTransposed(matrix, root.at("contacts"));
        return Contacts.of(bands.merge(matrix));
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
        double[] total = Contacts.bySetting(new LinkedHashMap<>(matrices)).total();
        if (!warnIfTransposed(total, root.at("contacts"))) {
            matrices.forEach((setting, matrix) -> warnIfTransposed(matrix, settings.at(setting)));
        }
        if (matrices.size() > 1) {
            matrices.forEach((setting, matrix) -> warnIfTotal(setting, matrix, total, settings.at(setting)));
        }
        matrices.replaceAll((setting, matrix) -> bands.merge(matrix));
        return Contacts.bySetting(matrices);
    }

    private double[] matrix(Node node, String what, Location key) {
        if (size == 1 && node instanceof Scalar value && value.isNumber()) {
            return new double[] {value.number(what, CONTACTS)};
        }
        if (!(node instanceof Sequence)) {
            TableReference name = TableReference.of(node, what);
            return MatrixReader.read(
                    reading.cells(name, RawTable::hasNumbers),
                    bands.labels,
                    name.file().location(),
                    name.decimalMark(),
                    reading.problems);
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
                    what + " has " + Wording.count(found, noun)
                            + (root.has("contact_bands")
                                    ? ", but contact_bands has " + Wording.count(size, "band")
                                    : ", but the population has " + Wording.count(size, "group")),
                    "Give a row and a column for each group, in the order of \"population\".");
        }
    }

    /** Collections of matrices come with their sum beside them. */
    private void warnIfTotal(String setting, double[] own, double[] total, Location at) {
        if (setting.matches("(?i)(all|total|overall)([ _-]?(settings|locations|contacts))?")
                && IntStream.range(0, own.length).allMatch(cell -> own[cell] >= 0.49 * total[cell])) {
            reading.problems.warn(
                    at,
                    "settings are added up, and " + Wording.quote(setting)
                            + " seems to hold the others already, so their contacts count twice",
                    "Keep either it or the others. If it is a setting of its own, give it another name.");
        }
    }

    private boolean warnIfTransposed(double[] matrix, Location at) {
        double[] sizes = bands.sizes;
        double asGiven = imbalance(sizes, (i, j) -> i * size + j, matrix);
        boolean transposed = asGiven > 0.05 && imbalance(sizes, (i, j) -> j * size + i, matrix) < asGiven / 2.5;
        if (transposed) {
            reading.problems.warn(
                    at,
                    "these contacts look transposed: with rows and columns swapped, they are far closer to reciprocal",
                    "Row i should hold the daily contacts that one person of group i has with each group.");
        }
        return transposed;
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
