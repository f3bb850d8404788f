package cordon.engine.scenario.format;

import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a value looks like, as a piece of JSON Schema. */
record ValueSchema(Map<String, Object> schema) {
    // YAML 1.2 takes a number with underscores, or in quotation marks, for a text.
    private static final ValueSchema SPELT_NUMBER = pattern("^" + Scalar.NUMBER_PATTERN + "$");

    static final ValueSchema TEXT = of("type", List.of("string", "number", "boolean"));
    static final ValueSchema ANY = new ValueSchema(Map.of());
    static final ValueSchema NUMBER = number(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    static final ValueSchema AMOUNT = number(new Range(0, Double.POSITIVE_INFINITY));
    static final ValueSchema INPUT = pattern("^inputs\\.");
    static final ValueSchema DATE = pattern("^" + Scalar.DATE_PATTERN + "$");
    static final ValueSchema DAY = of("type", "integer").or(SPELT_NUMBER, DATE);
    static final ValueSchema FLAG =
            of("type", "boolean").or(pattern("^([Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|true|false)$"));

    static ValueSchema of(String keyword, Object value) {
        return new ValueSchema(Map.of(keyword, value));
    }

    static ValueSchema pattern(String expression) {
        return of("type", "string").with("pattern", expression);
    }

    static ValueSchema number(Range range) {
        return of("type", "number").within(range).or(SPELT_NUMBER);
    }

    static ValueSchema whole(Range range) {
        return of("type", "integer").within(range).or(SPELT_NUMBER);
    }

    static ValueSchema choice(List<String> words) {
        return of("enum", words);
    }

    ValueSchema with(String keyword, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(schema);
        more.put(keyword, value);
        return new ValueSchema(more);
    }

    ValueSchema or(ValueSchema... others) {
        return of(
                "anyOf",
                Stream.concat(Stream.of(this), Stream.of(others))
                        .map(ValueSchema::schema)
                        .toList());
    }

    ValueSchema list() {
        return of("type", "array").with("items", schema);
    }

    /** Returns a list of these, where one alone needs no brackets. */
    ValueSchema oneOrMore() {
        return or(list(), of("type", "null"));
    }

    /** Returns these under names of the user's choice. */
    ValueSchema byName() {
        return of("type", List.of("object", "null")).with("additionalProperties", schema);
    }

    /** Returns one of these for everyone, or one for each group. */
    ValueSchema byGroup() {
        return or(list(), of("type", "object").with("additionalProperties", schema));
    }

    private ValueSchema within(Range range) {
        ValueSchema bounded = Double.isFinite(range.min()) ? with("minimum", range.min()) : this;
        return Double.isFinite(range.max()) ? bounded.with("maximum", range.max()) : bounded;
    }
}
