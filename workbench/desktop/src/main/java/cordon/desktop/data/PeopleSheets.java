package cordon.desktop.data;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.Answer;
import cordon.desktop.edit.Draft;
import cordon.desktop.edit.LikelyKeys;
import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.edit.PeopleEdits;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.TablePicker;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.TablePreview;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** The forms that load a population, and load or paste its contacts. */
public record PeopleSheets(OpenScenario open, SheetHost sheets, TablePicker picker) {
    private static final String AUTOMATIC = "Found by Cordon";

    public void pickPopulation() {
        picker.pick("Choose a table of people by age", false).forEach(this::population);
    }

    public void pickContacts() {
        Optional.of(picker.pick("Choose a contact matrix, or one for each setting", true))
                .filter(files -> !files.isEmpty())
                .ifPresent(this::contacts);
    }

    public void population(Path file) {
        previewed(open, file, (scenario, table) -> {
            Sheet sheet = sheets.open("Population from " + file.getFileName());
            Map<String, Object> keys =
                    new LinkedHashMap<>(Map.of("file", open.document.draft().nameOf(file)));
            boolean ages = scenario.groups().count() > 1
                    && scenario.groups().names().stream()
                            .allMatch(name -> AgeBand.of(name).isPresent());
            JTextField groups = sheet.text(
                    PeopleEdits.GROUPS,
                    ages
                            ? String.join(", ", scenario.groups().names())
                            : table.rows().size() > 8 || table.columns().size() > 12 ? "0-19, 20-64, 65+" : "");
            sheet.help("The ages of each group, with commas between. Leave it empty to make each row a group.");
            LabelledComboBox column = sheet.choice(
                    "Column of people",
                    Stream.concat(Stream.of(AUTOMATIC), table.columns().stream())
                            .toList(),
                    AUTOMATIC,
                    () -> {});
            LabelledComboBox unit =
                    sheet.choice("They are given in", List.of("People", "Thousands"), "People", () -> {});
            Consumer<Optional<Problem>> asking = rowsAndQuestions(sheet, keys, table);
            sheet.help("New groups meet everyone alike, until you load or paste their contacts.");
            sheet.submit("Load", answer -> {
                Map<String, Object> all = new LinkedHashMap<>(keys);
                Optional.of(PeopleEdits.listed(groups.getText()))
                        .filter(bands -> !bands.isEmpty())
                        .ifPresent(bands -> all.put("groups", bands));
                if (column.index() > 0) {
                    all.put("column", LikelyKeys.column(table, column.index() - 1));
                }
                if (unit.index() > 0) {
                    all.put("times", 1000);
                }
                open.edits.performAside(draft -> new PeopleEdits(draft).loadPopulation(all), asking.andThen(answer));
            });
        });
    }

    public void contacts(List<Path> files) {
        previewed(open, files.get(0), (scenario, table) -> {
            Sheet sheet = sheets.open("Contacts");
            sheet.help(
                    files.size() == 1
                            ? "From " + files.get(0).getFileName() + "."
                            : "These settings are added up: " + Wording.list(PeopleEdits.settings(files)) + ".");
            List<String> names = PeopleEdits.settings(files);
            JTextField setting = files.size() == 1 ? sheet.text("Setting", names.get(0)) : new JTextField(names.get(0));
            Set<String> present = scenario.contacts().settings().keySet();
            sheet.help(
                    files.size() > 1
                            ? "They replace the present contacts."
                            : "Leave it empty if the file holds all contacts, which then replace the present ones."
                                    + (present.isEmpty()
                                            ? " You can load more settings afterwards."
                                            : " A setting is added to " + Wording.list(List.copyOf(present))
                                                    + ", or replaces the one of its name."));
            JTextArea bands = sheet.area(
                    PeopleEdits.BANDS,
                    String.join(", ", LikelyKeys.bands(table, scenario.groups().count())),
                    3);
            sheet.help(
                    "The matrix has " + Wording.count(table.rows().size(), "row")
                            + ". Check their ages against its source: Cordon merges them into your groups. Leave this empty if the rows are your groups.");
            JCheckBox keep = keepR0(sheet, scenario);
            sheet.submit("Load", answer -> {
                List<String> ages = PeopleEdits.listed(bands.getText());
                boolean same = keep.isSelected();
                Map<String, Path> bySetting = new LinkedHashMap<>();
                IntStream.range(0, files.size())
                        .forEach(f -> bySetting.put(f == 0 ? setting.getText().strip() : names.get(f), files.get(f)));
                open.edits.performAside(draft -> new PeopleEdits(draft).loadContacts(bySetting, ages, same), answer);
            });
        });
    }

    public void paste(Scenario scenario) {
        Sheet sheet = sheets.open("Paste contacts");
        JTextArea cells = sheet.area(PeopleEdits.MATRIX, "", 8);
        sheet.help(
                "Copy the cells from a spreadsheet, and paste them here. A row has the daily contacts of one person with each group: "
                        + String.join(", ", scenario.groups().names()) + ".");
        JTextField setting = sheet.text("Setting", "");
        sheet.help("Such as home or school. Leave it empty if these are all contacts.");
        JCheckBox keep = keepR0(sheet, scenario);
        sheet.submit(
                "Use",
                answer -> answer.accept(open.edits.perform(draft -> new PeopleEdits(draft)
                        .pasteContacts(setting.getText().strip(), cells.getText(), keep.isSelected()))));
    }

    private static JCheckBox keepR0(Sheet sheet, Scenario scenario) {
        JCheckBox keep = Widgets.check("Keep R0 as it is", true, on -> {});
        ParameterEdits.transmission(scenario)
                .filter(name -> !ParameterEdits.schedule(scenario, name).asksForR0())
                .ifPresent(name -> {
                    sheet.add(keep);
                    sheet.help("Contacts multiply " + name + ". With this tick, " + name
                            + " is rescaled to give the same R0, in variants too.");
                });
        return keep;
    }

    /** Adds the choice of a table's rows, and returns what shows the answers to a refusal. */
    static Consumer<Optional<Problem>> rowsAndQuestions(Sheet sheet, Map<String, Object> keys, TablePreview table) {
        AtomicReference<Runnable> changed = new AtomicReference<>(() -> {});
        RowPicker rows = new RowPicker(keys, () -> requireNonNull(changed.get()).run());
        changed.set(() -> rows.show(table));
        rows.show(table);
        sheet.add("Rows to use", rows.panel);
        Questions questions = new Questions(keys, () -> {
            rows.show(table);
            sheet.press();
        });
        sheet.add(questions.panel);
        return refusal -> questions.show(
                refusal.stream().filter(doubt -> !Answer.to(doubt).isEmpty()).toList());
    }

    static void previewed(OpenScenario open, Path file, BiConsumer<Scenario, TablePreview> then) {
        Draft draft = open.document.draft();
        Mapping keys = Draft.mapping(Map.of("file", draft.nameOf(file)), "Not read");
        open.document.workspace.aside(
                "Not read",
                () -> new TablePreview(draft.file(), keys),
                table -> then.accept(draft.file().baseline(), table));
    }
}
