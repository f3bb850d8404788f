package cordon.engine.scenario.format;

import cordon.engine.io.graph.NodeNames;
import cordon.sdk.Description;
import cordon.sdk.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON Schema of scenarios, for other editors. What depends on several values at once is left to the readers. */
public final class ScenarioSchema {
    private ScenarioSchema() {}

    /** Returns the schema, with the parameters, compartments and options of some models. */
    public static Map<String, Object> of(List<Description> models) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "A Cordon scenario");
        schema.putAll(ScenarioFormat.SCENARIO.shape("model").schema());
        ValueSchema ids =
                ValueSchema.choice(models.stream().map(Description::id).toList());
        schema.put(
                "allOf",
                Stream.concat(
                                Stream.of(properties(
                                        "model",
                                        ids.or(
                                                ValueSchema.pattern("\\.[Yy][Aa]?[Mm][Ll]$"),
                                                ValueSchema.of("type", "object")))),
                                models.stream().map(ScenarioSchema::ifModel))
                        .map(ValueSchema::schema)
                        .toList());
        return schema;
    }

    /** Returns the keys that can stand under a path of keys, each with its help, or else the words that can be its value. */
    public static Map<String, String> words(List<String> path, boolean values) {
        List<Map<?, ?>> shapes =
                alternatives(ScenarioFormat.SCENARIO.shape().schema()).toList();
        for (String key : path) {
            shapes = shapes.stream()
                    .flatMap(shape -> alternatives(
                            shape.get("properties") instanceof Map<?, ?> keys && keys.containsKey(key)
                                    ? keys.get(key)
                                    : shape.get("additionalProperties")))
                    .toList();
        }
        Map<String, String> words = new TreeMap<>();
        for (Map<?, ?> shape : shapes) {
            if (!values && shape.get("properties") instanceof Map<?, ?> keys) {
                keys.forEach((name, value) ->
                        words.putIfAbsent(name.toString(), String.valueOf(((Map<?, ?>) value).get("description"))));
            } else if (values && shape.get("enum") instanceof List<?> choices) {
                choices.forEach(word -> words.put(word.toString(), ""));
            } else if (values && "boolean".equals(shape.get("type"))) {
                words.putAll(Map.of("true", "", "false", ""));
            }
        }
        return words;
    }

    /** Returns a schema with its alternatives, and those of its items if it is of a list. */
    private static Stream<Map<?, ?>> alternatives(@Nullable Object schema) {
        if (!(schema instanceof Map<?, ?> shape)) {
            return Stream.empty();
        }
        Stream<?> others =
                shape.get("anyOf") instanceof List<?> any ? any.stream() : Stream.ofNullable(shape.get("items"));
        return Stream.concat(Stream.of(shape), others.flatMap(ScenarioSchema::alternatives));
    }

    private static ValueSchema ifModel(Description model) {
        Map<String, Object> sections = new LinkedHashMap<>();
        sections.put(
                "parameters",
                section(model.parameters().stream()
                        .map(parameter -> new Key.Other(
                                parameter.name(),
                                parameter.help() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"),
                                ScenarioFormat.parameter(ValueSchema.number(parameter.valid()), parameter.byGroup())
                                        .with("default", parameter.defaultValue())))));
        sections.put(
                "initial",
                section(model.compartments().stream()
                        .map(compartment -> new Key.Other(compartment.name(), compartment.label(), ValueSchema.ANY))));
        sections.put("options", section(options(model).keys().stream()));
        return ValueSchema.of(
                        "if",
                        properties("model", ValueSchema.of("const", model.id()))
                                .with("required", List.of("model"))
                                .schema())
                .with("then", ValueSchema.of("properties", sections).schema());
    }

    /** Returns the keys under a model's {@code options}. */
    public static SectionFormat options(Description model) {
        SectionFormat own = new SectionFormat(model.options().stream()
                .<Key>map(option -> new Key.Other(option.name(), option.help(), shape(option)))
                .toList());
        return model.options().stream().anyMatch(option -> option.kind() == Option.Kind.GRAPH)
                ? own.and(
                        new Key.Other(
                                "columns",
                                "The two columns of an edge list, by number or by header",
                                ValueSchema.TEXT.list()),
                        new Key.Choice(
                                NodeNames.KEY,
                                "Whether nodes go by their ids or by their labels, where the file has both",
                                NodeNames.CHOICES),
                        TableFormat.SHEET)
                : own;
    }

    private static ValueSchema shape(Option option) {
        return switch (option.kind()) {
            case FLAG -> ValueSchema.FLAG;
            case INTEGER -> ValueSchema.whole(option.range());
            case CHOICE -> ValueSchema.choice(option.choices());
            case LABELS -> ValueSchema.TEXT.oneOrMore();
            case DAYS -> ValueSchema.DAY.oneOrMore();
            case TABLE -> TableFormat.NAME;
            case GRAPH -> TableFormat.NAME.or(ScenarioFormat.GENERATOR.shape("generate", "nodes", "degree"));
        };
    }

    private static Map<String, Object> section(Stream<? extends Key> keys) {
        return new SectionFormat(keys.map(Key.class::cast).toList()).shape().schema();
    }

    private static ValueSchema properties(String key, ValueSchema value) {
        return ValueSchema.of("properties", Map.of(key, value.schema()));
    }
}
