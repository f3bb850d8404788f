package cordon.desktop.data;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.Answer;
import cordon.desktop.edit.LikelyKeys;
import cordon.desktop.state.Document;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.ObservationFormat;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.TablePreview;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPanel;

/** Chooses a table's dates, values and rows, and says what they count. Each choice sets a key of the observation. */
final class ObservationChoices {
    private static final String AUTOMATIC = "Found by Cordon";
    private static final String EACH_ROW = "Each row is one case";
    private static final String ACROSS = "A column for each date";
    private static final String ALL_REGIONS = "All regions together";
    private static final String BY_COLUMN = "Each row's region, under ";
    private static final int MOST_LABEL_COLUMNS = 20;
    private static final String SEVERAL = "Several, as in the YAML";
    private static final List<String> PERIODS =
            List.of("As the table implies", "One day", "A week", "A month", "The days since the last");
    private static final List<String> SETTLED = List.of(
            "weeks",
            "dated",
            "absent",
            "last_date",
            "sum",
            "decimal",
            "date_format",
            "encoding",
            "sheet",
            "from",
            "until");

    final JPanel answers = Widgets.clear("insets 0, wrap, gapy 0", "");

    private final Document document;
    private final Map<String, Object> keys;
    private final Supplier<Optional<TablePreview>> lastRead;
    private final Runnable changed;
    private final RowPicker rows;
    private final LabelledComboBox date = new LabelledComboBox("Dates", this::chooseDate);
    private final LabelledComboBox values = new LabelledComboBox("Values", this::chooseValues);
    private final LabelledComboBox period = new LabelledComboBox("A value covers", this::choosePeriod);
    private final LabelledComboBox series = new LabelledComboBox("They count", this::chooseSeries);
    private final LabelledComboBox region = new LabelledComboBox("In", this::chooseRegion);
    private final LabelledComboBox group = new LabelledComboBox("Among", this::chooseGroup);

    ObservationChoices(
            Document document, Map<String, Object> keys, Supplier<Optional<TablePreview>> lastRead, Runnable changed) {
        this.document = document;
        this.keys = keys;
        this.lastRead = lastRead;
        this.changed = changed;
        this.rows = new RowPicker(keys, changed);
    }

    void addTo(JPanel form) {
        Stream.of(date, values).forEach(chooser -> chooser.addToForm(form));
        form.add(Widgets.faint("Rows"), "aligny top, gaptop 4");
        form.add(rows.panel, "wmin 0");
        Stream.of(period, series, group, region).forEach(chooser -> chooser.addToForm(form));
    }

    void show(TablePreview table) {
        List<String> columns = IntStream.range(
                        0, table.isWide() ? 0 : table.columns().size())
                .mapToObj(c -> title(YamlEditor.spell(LikelyKeys.column(table, c))))
                .toList();
        offer(
                date,
                Stream.concat(Stream.of(AUTOMATIC), columns.stream()),
                keys.containsKey("date") ? title(YamlEditor.spell(keys.get("date"))) : AUTOMATIC);
        offer(
                values,
                Stream.concat(columns.stream(), Stream.of(table.isWide() ? ACROSS : EACH_ROW)),
                keys.containsKey("columns")
                        ? SEVERAL
                        : keys.containsKey("count")
                                ? EACH_ROW
                                : keys.containsKey("column") ? title(YamlEditor.spell(keys.get("column"))) : ACROSS);
        rows.show(table);
        int per = keys.containsKey("per") ? ObservationFormat.PERIODS.indexOf(text("per")) + 1 : 0;
        offer(period, PERIODS.stream(), per == 0 && keys.containsKey("per") ? text("per") + " days" : PERIODS.get(per));
        offer(
                series,
                offered().stream().map(Series::title),
                offered().stream()
                        .filter(one -> one.name().equals(text("series")))
                        .map(Series::title)
                        .findFirst()
                        .orElse(text("series")));
        offer(
                group,
                Stream.concat(
                        Stream.of("Everyone"),
                        baseline().stream()
                                .filter(any -> !keys.containsKey("columns"))
                                .flatMap(scenario -> scenario.groups().names().stream())),
                keys.containsKey("group") ? text("group") : "Everyone");
        List<String> regions =
                baseline().map(scenario -> scenario.regions().names()).orElse(List.of());
        offer(
                region,
                Stream.of(
                                Stream.of(ALL_REGIONS),
                                table.columns().stream()
                                        .filter(column -> !regions.isEmpty() && !column.isEmpty())
                                        .limit(MOST_LABEL_COLUMNS)
                                        .map(column -> BY_COLUMN + column),
                                regions.stream())
                        .flatMap(choices -> choices),
                keys.containsKey("by_region")
                        ? BY_COLUMN + text("by_region")
                        : keys.containsKey("region") ? text("region") : ALL_REGIONS);
        answers.removeAll();
        answers.add(
                Widgets.check(
                        "The values are running totals",
                        text("cumulative").matches("(?i)true|yes|on"),
                        on -> set("cumulative", Optional.of(on))),
                "wmin 0");
        SETTLED.stream()
                .filter(keys::containsKey)
                .forEach(key -> answers.add(
                        Widgets.check(
                                new Answer(key, YamlEditor.spell(requireNonNull(keys.get(key)))).title(),
                                true,
                                kept -> set(key, Optional.empty())),
                        "wmin 0"));
    }

    private static String title(String spelt) {
        return spelt.replaceFirst("^\\{number: (\\d+)}$", "Column $1").replaceFirst("^\"(.*)\"$", "$1");
    }

    private static void offer(LabelledComboBox chooser, Stream<String> choices, String chosen) {
        List<String> all = new ArrayList<>(choices.toList());
        all.addAll(all.contains(chosen) ? List.of() : List.of(chosen));
        chooser.offer(all);
        chooser.select(chosen);
    }

    private Optional<Scenario> baseline() {
        return document.state.get().file().map(ScenarioFile::baseline);
    }

    private List<Series> offered() {
        return baseline().stream()
                .flatMap(scenario -> Series.of(scenario.description()).stream())
                .filter(one -> !one.name().startsWith("cum_") && !one.equals(Series.RT))
                .sorted(Comparator.comparing(one -> !one.name().startsWith("new_")))
                .toList();
    }

    private Optional<Object> column(int index) {
        return lastRead.get()
                .filter(table ->
                        !table.isWide() && index >= 0 && index < table.columns().size())
                .map(table -> LikelyKeys.column(table, index));
    }

    private void chooseDate() {
        if (date.index() == 0 || column(date.index() - 1).isPresent()) {
            set("date", column(date.index() - 1));
        }
    }

    private void chooseValues() {
        Optional<Object> column = column(values.index());
        if (column.isPresent() || values.chosen().equals(EACH_ROW)) {
            Stream.of("columns", "column", "count").forEach(keys::remove);
            set(column.isPresent() ? "column" : "count", column.or(() -> Optional.of("rows")));
        }
    }

    private void choosePeriod() {
        if (period.index() < PERIODS.size()) {
            set(
                    "per",
                    Optional.of(period.index())
                            .filter(index -> index > 0)
                            .map(index -> ObservationFormat.PERIODS.get(index - 1)));
        }
    }

    private void chooseSeries() {
        offered().stream()
                .skip(series.index())
                .findFirst()
                .ifPresent(chosen -> set("series", Optional.of(chosen.name())));
    }

    private void chooseRegion() {
        boolean byColumn = region.chosen().startsWith(BY_COLUMN);
        Stream.of("region", "by_region").forEach(keys::remove);
        set(
                byColumn ? "by_region" : "region",
                Optional.<Object>of(region.chosen().substring(byColumn ? BY_COLUMN.length() : 0))
                        .filter(name -> region.index() > 0));
    }

    private void chooseGroup() {
        set("group", Optional.<Object>of(group.chosen()).filter(name -> group.index() > 0));
    }

    private void set(String key, Optional<Object> value) {
        keys.compute(key, (same, old) -> value.orElse(null));
        changed.run();
    }

    String text(String key) {
        return keys.get(key) instanceof Node node ? node.inline() : String.valueOf(keys.get(key));
    }
}
