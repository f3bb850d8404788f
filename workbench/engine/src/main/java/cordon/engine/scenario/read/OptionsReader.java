package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.io.graph.GraphGenerator;
import cordon.engine.io.graph.GraphReader;
import cordon.engine.io.graph.NodeNames;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.OptionValues;
import cordon.engine.scenario.format.ScenarioSchema;
import cordon.sdk.Description;
import cordon.sdk.Graph;
import cordon.sdk.Option;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code options}, as the model's description declares them. */
final class OptionsReader {
    private final ReadContext reading;
    private final Description model;
    private final Calendar calendar;

    private final long seed;

    OptionsReader(ReadContext reading, Description model, Calendar calendar, long seed) {
        this.seed = seed;
        this.reading = reading;
        this.model = model;
        this.calendar = calendar;
    }

    OptionValues read(Mapping root) {
        Mapping written = root.section("options");

        reading.problems.check(
                () -> written.allowOnly(ScenarioSchema.options(model).names(), "\"options\" of this model"));
        Map<String, Object> values = new HashMap<>();
        Problems.each(
                model.options(),
                option -> values.computeIfAbsent(option.name(), name -> {
                    Location at = root.at(root.has("options") ? "options" : "model");
                    Node node = written.get(name)
                            .or(() -> option.defaultValue().map(text -> YamlReader.readFlag(text, at)))
                            .orElseThrow(() -> new InputException(
                                    at, "the model " + model.id() + " needs options." + name, option.help() + "."));
                    return value(option, node, written);
                }));
        return new OptionValues(model, values);
    }

    private Object value(Option option, Node node, Mapping all) {
        String what = "options." + option.name();
        return switch (option.kind()) {
            case FLAG -> node.scalar(what).flag(what);
            case INTEGER ->
                Integer.valueOf((int)
                        node.scalar(what).whole(what, (long) option.range().min(), (long)
                                option.range().max()));
            case CHOICE -> node.scalar(what).choice(what, option.choices());
            case LABELS -> Problems.each(node.items(), item -> item.scalar(what).text());
            case DAYS ->
                Problems.each(node.items(), item -> day(item.scalar(what), what)).stream()
                        .sorted()
                        .distinct()
                        .toList();
            case TABLE -> table(TableReference.of(node, what));
            case GRAPH ->
                node instanceof Mapping generator && !generator.has("file")
                        ? generated(generator, what, all)
                        : named(graph(TableReference.of(node, what), all), all);
        };
    }

    private Graph named(Graph graph, Mapping all) {
        List<Scalar> listed = model.options().stream()
                .filter(option -> option.kind() == Option.Kind.LABELS)
                .flatMap(option -> all.itemsAt(option.name()).stream())
                .filter(Scalar.class::isInstance)
                .map(Scalar.class::cast)
                .toList();
        boolean modelsOwn =
                model.options().stream().anyMatch(option -> option.name().equals(NodeNames.KEY));
        return NodeNames.choose(
                graph, listed, modelsOwn ? Optional.empty() : all.scalarAt(NodeNames.KEY), reading.problems);
    }

    private DataTable table(TableReference name) {
        return DataTable.in(reading.cells(name, sheet -> true), List.of(), name.decimalMark());
    }

    private int day(Scalar written, String what) {
        int day = calendar.day(written, what);
        if (day < 0 || day > calendar.lastDay()) {
            reading.problems.warn(
                    written.location(), what + " has " + calendar.describe(day) + ", which is outside the results", "");
        }
        return day;
    }

    private Graph generated(Mapping settings, String what, Mapping all) {
        for (String key : List.of("columns", "sheet")) {
            if (all.has(key)) {
                throw new InputException(
                        all.at(key), "a generated graph has no " + key + " to pick", "Remove the option.");
            }
        }
        GraphGenerator generator = GraphGeneratorReader.read(settings, what);
        return reading.remembered(
                List.of(generator, seed),
                Graph.class,
                problems -> generator.generate(new SeededStream(seed, 0, "graph")));
    }

    private Graph graph(TableReference table, Mapping all) {
        Scalar name = table.file();
        Optional<Scalar> sheet = all.scalarAt("sheet").or(table::sheet);
        List<Scalar> columns = Problems.each(all.itemsAt("columns"), column -> column.scalar("a column"));
        if (all.has("columns") && columns.size() != 2) {
            throw new InputException(
                    all.at("columns"),
                    "options.columns must name two columns",
                    "Give their numbers, counted from 1, or their headers: [2, 3].");
        }
        Path file = reading.files.data(name.text(), name.location());
        reading.files.used(file);
        return reading.remembered(
                List.of(
                        file,
                        sheet.map(Scalar::text),
                        columns.stream().map(Scalar::text).toList()),
                Graph.class,
                problems -> reading.files.stream(
                        file,
                        name.location(),
                        sheet,
                        problems,
                        reader -> GraphReader.read(Wording.path(file), reader, columns, problems)));
    }
}
