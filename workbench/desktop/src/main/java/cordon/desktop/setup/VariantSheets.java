package cordon.desktop.setup;

import cordon.desktop.edit.VariantEdits;
import cordon.desktop.state.AnalysisEdits;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JMenuItem;
import javax.swing.JTextField;

/** What can be done with a variant, and the form that names it and lists its changes. */
public record VariantSheets(OpenScenario open, SheetHost sheets) {
    private static final String PICK = "(pick a value)";

    Stream<JMenuItem> items(String variant) {
        return Stream.of(
                Widgets.item("Rename or edit...", () -> edit(variant)),
                Widgets.item(
                        "Duplicate",
                        () -> open.edits.performOrSay(draft -> new VariantEdits(draft).duplicate(variant))),
                Widgets.item(
                        "Delete", () -> open.edits.performOrSay(draft -> new VariantEdits(draft).delete(variant))));
    }

    /** Opens a variant, or a new one if the name is empty. */
    public void edit(String variant) {
        ScenarioFile file = open.document.state.get().file().orElse(null);
        if (file == null) {
            return;
        }
        Sheet sheet = sheets.open(variant.isEmpty() ? "A new variant" : "Variant");
        JTextField name = sheet.text(VariantEdits.NAME, variant);
        Map<String, AnalysisEdits.Candidate> numbers = open.sections.candidates();
        LabelledComboBox more = sheet.choice(
                "Add a change",
                Stream.concat(Stream.of(PICK), numbers.keySet().stream()).toList(),
                PICK,
                () -> {});
        sheet.help(
                "A variant is the baseline with these changes. Empty a field to drop its change. Its policies are on the timeline.");
        Map<String, JTextField> fields = new LinkedHashMap<>();
        VariantEdits.changes(file, variant)
                .forEach((address, value) -> fields.put(address, sheet.text(address, value)));
        more.onChoice(() -> {
            Optional.ofNullable(numbers.get(more.chosen()))
                    .ifPresent(number -> fields.computeIfAbsent(
                                    more.chosen(), address -> sheet.text(address, Wording.number(number.value())))
                            .requestFocusInWindow());
            more.select(PICK);
        });
        sheet.submit(variant.isEmpty() ? "Add" : "OK", answer -> {
            Map<String, String> changes = new LinkedHashMap<>();
            fields.forEach(
                    (address, field) -> changes.put(address, field.getText().strip()));
            changes.values().removeIf(String::isEmpty);
            answer.accept(open.edits.perform(
                    draft -> new VariantEdits(draft).set(variant, name.getText().strip(), changes)));
        });
    }
}
