package cordon.desktop.setup;

import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.Widgets;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.write.ScenarioTemplate;
import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;

/** The form. It is built anew only when its shape changes, so a slider stays under the hand that moves it. */
public final class SetupView {
    private static final String HEADING = "font: bold; foreground: $Component.linkColor";

    public final JPanel panel = new JPanel(new BorderLayout());
    private final Document document;
    private final ScenarioEdits edits;
    private final JPanel rows = new JPanel(new MigLayout("insets 4 12 12 14, wrap, fillx, gapy 0", "[grow, fill]"));
    private final JTextArea absent = Widgets.paragraph("");
    private final List<Consumer<FormModel>> updaters = new ArrayList<>();
    private List<Object> shape = List.of();

    public SetupView(Document document, ScenarioEdits edits) {
        this.edits = edits;
        this.document = document;
        absent.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
        panel.add(absent, BorderLayout.NORTH);
        panel.add(Widgets.column(rows));
        Widgets.whileShown(panel, this::update, document.state);
    }

    private void update() {
        DocumentState state = document.state.get();
        Optional<Scenario> scenario = document.editable();
        boolean broken = scenario.isEmpty() && state.phase() == DocumentState.Phase.FAILED;
        absent.setText("The YAML has problems. Correct them there, or undo, and the form works again.");
        absent.setVisible(broken);
        if (scenario.isEmpty() || state.file().isEmpty()) {
            return;
        }
        List<Scenario> variants = state.file().get().variants();
        FormModel form = new FormModel(scenario.get(), state.file().get(), state.wholeInputs());
        List<String> names = variants.stream().skip(1).map(Scenario::variant).toList();
        if (!shape.equals(List.of(form.sections(), names))) {
            shape = List.of(form.sections(), names);
            build(form, names, scenario.get().model().installed().isPresent());
        }
        updaters.forEach(updater -> updater.accept(form));
    }

    private void build(FormModel form, List<String> variants, boolean hasDefaults) {
        rows.removeAll();
        updaters.clear();
        if (!variants.isEmpty()) {
            rows.add(Widgets.label("Variants to compare", HEADING), "gaptop 10, gapbottom 2");
            JPanel boxes = Widgets.clear("insets 0, wrap 2, fillx, gapy 0", "[grow, sg][grow, sg]");
            variants.forEach(name -> boxes.add(
                    Widgets.check(name, !document.hidden.get().contains(name), shown -> hide(name, !shown)), "wmin 0"));
            rows.add(boxes, "wmin 0");
        }
        for (FormModel.Section section : form.sections()) {
            rows.add(Widgets.label(section.title(), HEADING), "gaptop 14");
            for (FormModel.Row row : section.rows()) {
                FormRow control = FormRow.of(row, form, document, edits);
                rows.add(control.component(), "wmin 0, gaptop 5");
                updaters.add(control::show);
            }
        }
        JPanel buttons = Widgets.clear("insets 12 0 0 0, nogrid", "");
        buttons.add(Widgets.button(
                "New seed", () -> edits.set(List.of("seed"), Integer.toString(new Random().nextInt(1_000_000)), "")));
        if (hasDefaults) {
            buttons.add(Widgets.button(
                    "Randomise parameters",
                    () -> document.editable()
                            .ifPresent(scenario ->
                                    edits.apply(ScenarioTemplate.randomised(scenario, new Random().nextLong())))));
        }
        rows.add(buttons, "wmin 0");
        Widgets.refresh(rows);
    }

    private void hide(String variant, boolean hidden) {
        Set<String> names = new HashSet<>(document.hidden.get());
        names.remove(variant);
        names.addAll(hidden ? Set.of(variant) : Set.of());
        document.hidden.set(Set.copyOf(names));
    }
}
