package cordon.desktop.setup;

import cordon.desktop.edit.GroupEdits;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Scenario;
import java.util.List;
import javax.swing.JTextField;

/** The forms that add, rename and remove a group. */
public record GroupSheets(OpenScenario open, SheetHost sheets) {
    public void add(Scenario scenario) {
        Sheet sheet = sheets.open("A new group");
        JTextField name = sheet.text(GroupEdits.NAME, "");
        JTextField people = sheet.text(GroupEdits.PEOPLE, "");
        JTextField others =
                scenario.groups().names().isEmpty() ? sheet.text(GroupEdits.OTHERS, "others") : new JTextField();
        sheet.help(
                "Its people are added to the population. They begin with the average number of contacts, and with the last group's parameters.");
        warnOfFiles(sheet, scenario);
        sheet.submit(
                "Add",
                answer -> answer.accept(open.edits.perform(draft -> new GroupEdits(draft)
                        .add(
                                name.getText().strip(),
                                people.getText(),
                                others.getText().strip()))));
    }

    void change(Scenario scenario) {
        List<String> groups = scenario.groups().names();
        Sheet sheet = sheets.open("Rename or remove a group");
        LabelledComboBox group = sheet.choice("Group to change", groups, groups.get(0), () -> {});
        JTextField name = sheet.text(GroupEdits.NAME, groups.get(0));
        group.onChoice(() -> name.setText(group.chosen()));
        warnOfFiles(sheet, scenario);
        sheet.submit(
                "Rename",
                answer -> answer.accept(open.edits.perform(draft -> new GroupEdits(draft)
                        .rename(group.chosen(), name.getText().strip()))));
        sheet.button(
                "Remove",
                () -> sheet.closeUnless(open.edits.perform(draft -> new GroupEdits(draft).remove(group.chosen()))));
    }

    private static void warnOfFiles(Sheet sheet, Scenario scenario) {
        if (scenario.source().yaml().get("population").orElse(null) instanceof Mapping keys && keys.has("file")) {
            sheet.help(
                    "The population and the contacts are then written into the scenario, and no longer follow their files.");
        }
    }
}
