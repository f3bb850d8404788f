package cordon.engine.format;

import cordon.engine.yaml.Scalar;
import cordon.sdk.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a value looks like, as a piece of JSON Schema. */
public record Shape(Map<String, Object> schema) {
    // YAML 1.2 takes a number with underscores, or in quotation marks, for a text.
    private static final Shape SPELT_NUMBER = pattern("^" + Scalar.NUMBER_PATTERN + "$");

    public static final Shape TEXT = of("type", List.of("string", "number", "boolean"));
    public static final Shape ANY = new Shape(Map.of());
    public static final Shape NUMBER = number(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    public static final Shape AMOUNT = number(new Range(0, Double.POSITIVE_INFINITY));
    public static final Shape DATE = pattern("^" + Scalar.DATE_PATTERN + "$");
    public static final Shape DAY = of("type", "integer").or(SPELT_NUMBER, DATE);
    public static final Shape FLAG =
            of("type", "boolean").or(pattern("^([Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|true|false)$"));

    static Shape of(String keyword, Object value) {
        return new Shape(Map.of(keyword, value));
    }

    static Shape pattern(String expression) {
        return of("type", "string").with("pattern", expression);
    }

    static Shape number(Range range) {
        return of("type", "number").within(range).or(SPELT_NUMBER);
    }

    static Shape whole(Range range) {
        return of("type", "integer").within(range).or(SPELT_NUMBER);
    }

    static Shape choice(List<String> words) {
        return of("enum", words);
    }

    Shape with(String keyword, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(schema);
        more.put(keyword, value);
        return new Shape(more);
    }

    Shape or(Shape... others) {
        return of(
                "anyOf",
                Stream.concat(Stream.of(this), Stream.of(others))
                        .map(Shape::schema)
                        .toList());
    }

    Shape list() {
        return of("type", "array").with("items", schema);
    }

    /** Returns a list of these, where one alone needs no brackets. */
    Shape oneOrMore() {
        return or(list(), of("type", "null"));
    }

    /** Returns these under names of the user's choice. */
    Shape byName() {
        return of("type", List.of("object", "null")).with("additionalProperties", schema);
    }

    /** Returns one of these for everyone, or one for each group. */
    Shape byGroup() {
        return or(list(), of("type", "object").with("additionalProperties", schema));
    }

    private Shape within(Range range) {
        Shape bounded = Double.isFinite(range.min()) ? with("minimum", range.min()) : this;
        return Double.isFinite(range.max()) ? bounded.with("maximum", range.max()) : bounded;
    }
}
