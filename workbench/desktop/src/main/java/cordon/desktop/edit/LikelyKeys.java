package cordon.desktop.edit;

import cordon.engine.io.table.AgeBand;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.TablePreview;
import cordon.sdk.Description;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The likely answers to how a table is to be read. They are shown, and the user has the last word. */
public final class LikelyKeys {
    private static final Pattern NOT_VALUES = Pattern.compile(
            "(?i)(.*[^a-z])?(id|code|codice|index|years?|weeks?|wk|epiweek|months?|days?|dates?|time|t|age|pop\\w*|lat|long?|fips|jahr|woche|semaine|semana|ano|\\w*year|\\w*week)([^a-z].*)?|");
    private static final Pattern RATES = Pattern.compile("(?i).*(%|percent|rate|per.?100|low|upper|_up|provider).*");
    private static final List<Pattern> COUNTS = Stream.of(
                    "(new|nuov|weekly|daily).*(case|confirmed|positiv)|(case|confirmed).*(new|weekly|daily)",
                    "case|casos|cas\\b|f[a\u00e4]lle|confirmed|\\binc|ilitotal|positiv|infect|inf_all",
                    "count|value|number|admi|hosp|death|total")
            .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
            .toList();

    private static final List<Pattern> OUTCOMES = Stream.of(
                    "death|dead|deces|died|fallec", "\\bicu|_icu|intensi", "hosp|admi")
            .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
            .toList();

    private LikelyKeys() {}

    /** Returns the label of the chosen column or rows that speaks of deaths or hospitals, if the values are taken for infections. */
    public static Optional<String> otherThanInfections(Mapping observation) {
        return Stream.concat(
                        observation.get("column").stream(),
                        observation.section("where").entries().stream().map(Mapping.Entry::value))
                .map(Node::inline)
                .filter(label ->
                        observation.get("series").map(Node::inline).orElse("").equals("new_infections")
                                && OUTCOMES.stream()
                                        .anyMatch(words -> words.matcher(label).find()))
                .findFirst();
    }

    /** Returns the keys of an observation of a table, other than its file. */
    public static Map<String, Object> ofObservation(TablePreview table, Scenario scenario) {
        Optional<Integer> values = table.isWide() ? Optional.empty() : valuesIn(table);
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("series", series(values.map(table.columns()::get).orElse(""), scenario));
        values.ifPresent(column -> keys.put("column", column(table, column)));
        if (table.columns().size() > 1 && table.columns().get(0).matches("(?i)t|time|days") && table.holdsNumbers(0)) {
            keys.put("date", table.columns().get(0));
        }
        if (values.isEmpty() && !table.isWide()) {
            keys.put("count", "rows");
        }
        return keys;
    }

    /** Returns how a column is named in a scenario. */
    public static Object column(TablePreview table, int column) {
        String header = table.columns().get(column);
        return table.isHeadless() || header.isEmpty() || Collections.frequency(table.columns(), header) > 1
                ? Map.of("number", column + 1)
                : header;
    }

    /** Returns the ages of the rows of a matrix that is finer than the groups. Without labels, they are the usual bands. */
    public static List<String> bands(TablePreview matrix, int groups) {
        List<String> labels = matrix.columns().stream()
                .filter(label -> !matrix.isHeadless() && AgeBand.of(label).isPresent())
                .toList();
        int rows = matrix.rows().size();
        int width = rows > 30 ? 1 : rows > 11 ? 5 : 10;
        if (rows == groups) {
            return List.of();
        }
        return labels.size() == rows
                ? labels
                : IntStream.range(0, rows)
                        .mapToObj(b ->
                                new AgeBand(b * width, b == rows - 1 ? AgeBand.OPEN : (b + 1) * width - 1).toString())
                        .toList();
    }

    private static Optional<Integer> valuesIn(TablePreview table) {
        List<Integer> numeric = IntStream.range(
                        table.isHeadless() ? 1 : 0, table.columns().size())
                .filter(table::holdsNumbers)
                .filter(c -> !NOT_VALUES.matcher(table.columns().get(c)).matches()
                        || COUNTS.get(1).matcher(table.columns().get(c)).find())
                .filter(c -> !table.columns().get(c).matches("(?i)(case|patient)[ _]?(id|no\\.?)"))
                .boxed()
                .toList();
        return COUNTS.stream()
                .flatMap(words -> numeric.stream()
                        .filter(c -> words.matcher(table.columns().get(c)).find()
                                && !RATES.matcher(table.columns().get(c)).matches()))
                .findFirst()
                .or(() -> numeric.stream().findFirst());
    }

    private static String series(String header, Scenario scenario) {
        Description model = scenario.description();
        return OUTCOMES.stream()
                .filter(words -> words.matcher(header).find())
                .flatMap(words -> model.outcomes().entrySet().stream()
                        .filter(outcome -> words.matcher(outcome.getValue()).find()))
                .map(outcome -> "new_" + outcome.getKey())
                .findFirst()
                .orElse("new_infections");
    }
}
