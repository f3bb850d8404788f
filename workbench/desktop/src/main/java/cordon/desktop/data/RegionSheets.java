package cordon.desktop.data;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.LikelyKeys;
import cordon.desktop.edit.RegionEdits;
import cordon.desktop.edit.TypedNumber;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.TablePicker;
import cordon.engine.common.problem.Problem;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.TablePreview;
import cordon.sdk.Description;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JTextField;

/** The forms that load regions, their commuters and their map, and that give a region a value of its own. */
public record RegionSheets(OpenScenario open, SheetHost sheets, TablePicker picker) {
    private static final String PAIRS = "A row for each pair of regions";
    private static final String MATRIX = "A square matrix, with a row for each home";
    private static final String VALUE = "Value";

    public void pickPeople() {
        picker.pick("Choose a table with a row for each region", false).forEach(this::people);
    }

    public void pickCommuting() {
        picker.pick("Choose a table of commuters between the regions", false).forEach(this::commuting);
    }

    public void people(Path file) {
        PeopleSheets.previewed(open, file, (scenario, table) -> {
            Sheet sheet = sheets.open("Regions from " + file.getFileName());
            LabelledComboBox name = column(sheet, "Column of names or codes", table, 0);
            sheet.help("The commuters, the map and the data must use the same names.");
            LabelledComboBox residents = column(
                    sheet,
                    "Column of residents",
                    table,
                    likely(table, "pop|resid|people|inhab|total|einwohner", List.of(0)));
            sheet.help(
                    scenario.groups().names().isEmpty()
                            ? "They take the place of the population."
                            : "Each region gets the present groups, in their present shares.");
            submit(sheet, file, table, (edits, keys) -> edits.loadPeople(keys), keys -> {
                keys.put("name", LikelyKeys.column(table, name.index()));
                keys.put("column", LikelyKeys.column(table, residents.index()));
            });
        });
    }

    public void commuting(Path file) {
        PeopleSheets.previewed(open, file, (scenario, table) -> {
            Sheet sheet = sheets.open("Commuters from " + file.getFileName());
            List<Integer> naming = RegionEdits.namingColumns(table, scenario.regions());
            boolean square =
                    naming.size() < 2 && table.columns().size() >= table.rows().size();
            List<Integer> ends = naming.size() < 2 ? List.of(0, 1) : naming;
            LabelledComboBox layout =
                    sheet.choice("The table has", List.of(PAIRS, MATRIX), square ? MATRIX : PAIRS, () -> {});
            Map<String, LabelledComboBox> columns = new LinkedHashMap<>();
            columns.put("from", column(sheet, "Column of where they live", table, ends.get(0)));
            columns.put("to", column(sheet, "Column of where they go", table, ends.get(1)));
            columns.put(
                    "column",
                    column(
                            sheet,
                            "Column of commuters",
                            table,
                            likely(table, "commut|worker|people|flow|count", ends)));
            Runnable enable = () -> columns.values().forEach(column -> column.box.setEnabled(layout.index() == 0));
            layout.onChoice(enable);
            enable.run();
            submit(sheet, file, table, (edits, keys) -> edits.loadCommuting(keys), keys -> {
                if (layout.index() == 0) {
                    columns.forEach((key, column) -> keys.put(key, LikelyKeys.column(table, column.index())));
                }
            });
        });
    }

    /** Takes a map, whose key Cordon finds, and then does something. */
    public void map(Path file, Runnable then) {
        if (open.document
                .editable()
                .filter(scenario -> scenario.strata().hasRegions())
                .isEmpty()) {
            open.document.say("A map needs regions. Load those first, under Add, Regions.");
            return;
        }
        open.edits.performAside(
                draft -> new RegionEdits(draft).loadMap(Map.of("file", draft.nameOf(file))),
                refusal -> refusal.map(Notice::reason).ifPresentOrElse(open.document::say, then));
    }

    public void local(Scenario scenario) {
        Sheet sheet = sheets.open("A region's own value");
        Regions regions = scenario.regions();
        Description model = scenario.description();
        LabelledComboBox region = sheet.choice(
                "Region",
                IntStream.range(0, regions.count())
                        .mapToObj(place -> scenario.shapes().title(place, regions.name(place)))
                        .toList(),
                "",
                () -> {});
        Map<String, String> addresses = new LinkedHashMap<>();
        model.compartments().stream()
                .filter(compartment -> !compartment.name().equals(model.susceptible()))
                .forEach(compartment ->
                        addresses.put(compartment.label() + " at first", "initial." + compartment.name()));
        model.parameters().forEach(parameter -> addresses.put(parameter.name(), parameter.name()));
        LabelledComboBox what = sheet.choice("Has its own", List.copyOf(addresses.keySet()), "", () -> {});
        JTextField value = sheet.text(VALUE, "");
        sheet.help(
                "An initial count replaces this region's part of the scenario's. To begin in this region alone, set the scenario's to 0.");
        sheet.submit(
                "Set",
                answer -> answer.accept(open.edits.perform(draft -> new RegionEdits(draft)
                        .setLocal(
                                regions.name(region.index()),
                                requireNonNull(addresses.get(what.chosen())),
                                TypedNumber.in(VALUE, value.getText())))));
    }

    /** Adds the choice of rows and the button. {@code columns} adds the keys of the columns that have been chosen. */
    private void submit(
            Sheet sheet,
            Path file,
            TablePreview table,
            BiConsumer<RegionEdits, Map<String, Object>> load,
            Consumer<Map<String, Object>> columns) {
        Map<String, Object> keys =
                new LinkedHashMap<>(Map.of("file", open.document.draft().nameOf(file)));
        Consumer<Optional<Problem>> asking = PeopleSheets.rowsAndQuestions(sheet, keys, table);
        sheet.submit("Load", answer -> {
            Map<String, Object> all = new LinkedHashMap<>(keys);
            columns.accept(all);
            open.edits.performAside(draft -> load.accept(new RegionEdits(draft), all), asking.andThen(answer));
        });
    }

    private static LabelledComboBox column(Sheet sheet, String label, TablePreview table, int likely) {
        List<String> headers = table.columns();
        return sheet.choice(label, headers, headers.get(Math.min(likely, headers.size() - 1)), () -> {});
    }

    /** Returns the column of numbers, other than some, whose header has one of some words, or else the last. */
    private static int likely(TablePreview table, String words, List<Integer> taken) {
        List<Integer> numeric = IntStream.range(0, table.columns().size())
                .filter(column -> !taken.contains(column) && table.holdsNumbers(column))
                .boxed()
                .toList();
        return numeric.stream()
                .filter(column -> table.columns().get(column).matches("(?is).*(" + words + ").*")
                        && !table.columns().get(column).matches("(?is).*(code|id|fips)"))
                .findFirst()
                .orElse(numeric.isEmpty() ? 0 : numeric.get(numeric.size() - 1));
    }
}
