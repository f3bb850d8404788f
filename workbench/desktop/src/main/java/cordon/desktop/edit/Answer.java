package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A key that settles a doubt about a table. The reader's advice names them, as in "add per: week". */
public record Answer(String key, String value) {
    private static final Pattern ADVISED = Pattern.compile(
            "\\b(per|dated|absent|last_date|weeks|cumulative|sum|decimal|date_format|encoding|where|count|sheet|times): (\\{(?:[^{}]|\\{[^{}]*})*}|\"[^\"]*\"|[\\w/.-]*\\w)");
    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("per: day", "Each value counts one day"),
            Map.entry("per: week", "Each value counts a week"),
            Map.entry("per: month", "Each value counts a month"),
            Map.entry("per: report", "Each value counts the days since the one before"),
            Map.entry("dated: start", "A date is the first day of its period"),
            Map.entry("dated: end", "A date is the last day of its period"),
            Map.entry("absent: zero", "A gap means no cases"),
            Map.entry("absent: missing", "A gap is unknown"),
            Map.entry("weeks: iso", "Monday to Sunday (ISO)"),
            Map.entry("weeks: mmwr", "Sunday to Saturday (MMWR, as at the CDC)"),
            Map.entry("cumulative: true", "They are running totals"),
            Map.entry("cumulative: false", "They are new counts"),
            Map.entry("sum: true", "Add the rows up"),
            Map.entry("count: rows", "Each row is one case"),
            Map.entry("decimal: \".\"", "The point is the decimal mark"),
            Map.entry("decimal: \",\"", "The comma is the decimal mark"));

    public static List<Answer> to(Problem doubt) {
        Matcher dates = Pattern.compile("several columns of dates: (.*)").matcher(doubt.message());
        if (dates.find()) {
            return PeopleEdits.listed(dates.group(1)).stream()
                    .limit(6)
                    .map(header -> new Answer("date", YamlEditor.spell(header)))
                    .toList();
        }
        return ADVISED.matcher(doubt.advice())
                .results()
                .map(advised -> new Answer(advised.group(1), advised.group(2)))
                .filter(answer -> !answer.key.equals("date_format") || answer.value.contains("y"))
                .filter(answer -> !answer.value.matches(".*\\b(NAME|COLUMN|VALUE)\\b.*")
                        && new Problems().attempt(answer::node) != null)
                .distinct()
                .toList();
    }

    public String title() {
        return switch (key) {
            case "date_format" ->
                (value.replace("\"", "").startsWith("d") ? "The day comes first" : "The month comes first") + " ("
                        + value + ")";
            case "date" -> "The dates are those of " + value;
            case "last_date" -> "The table covers the days up to " + value;
            case "from" -> "Leave out the values before " + value;
            case "until" -> "Leave out the values from " + value + " on";
            case "where" -> "Use the rows with " + value.substring(1, value.length() - 1);
            default ->
                TITLES.getOrDefault(
                        key + ": " + value,
                        key.equals("per") ? "Each value counts " + value + " days" : key + ": " + value);
        };
    }

    /** Puts it among a table's keys. A choice of rows adds to those that have been made. */
    public void into(Map<String, Object> keys) {
        Node node = node();
        if (node instanceof Mapping more && keys.get(key) instanceof Mapping before) {
            node = more.entries().stream()
                    .reduce(before, (all, entry) -> all.with(entry.key(), entry.value()), (first, second) -> second);
        }
        keys.put(key, node);
    }

    private Node node() {
        return YamlReader.readFlag(value, Location.of(key));
    }
}
