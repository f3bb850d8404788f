package cordon.desktop.results;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.state.VariantExtractor;
import cordon.desktop.widgets.Widgets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The changes that could become a variant, each to tick, and the variant's name. */
final class KeepVariantPanel {
    final JPanel panel = Widgets.clear("insets 10 16 2 16, wrap, fillx, gapy 2, hidemode 3", "[grow, fill]");

    private final JPanel form = Widgets.clear("insets 0, wrap, fillx, gapy 2", "[grow, fill]");
    private final JButton unfold =
            Widgets.quiet("Make a variant of other changes...", "Make a variant of other changes...", this::unfold);

    private final Document document;
    private final ScenarioEdits edits;
    private final JPanel boxes = Widgets.clear("insets 0, wrap, fillx, gapy 0", "[grow, fill]");
    private final JTextField name = Widgets.named(new JTextField(16), "Variant's name");
    private final JButton keep = Widgets.button("Keep as variant", this::keep);
    private final Map<List<String>, Boolean> ticked = new HashMap<>();
    private List<String> labels = List.of();
    // The changes that were there when the latest variant was made, and so are likely the scenario's setup.
    private Set<String> setup = Set.of();
    private int variants = 1;

    KeepVariantPanel(Document document, ScenarioEdits edits) {
        this.document = document;
        this.edits = edits;
        name.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "A name for it");
        name.addActionListener(event -> keep.doClick(0));
        JPanel controls = Widgets.clear("insets 2 0 0 0, nogrid", "");
        controls.add(name, "wmin 60");
        controls.add(keep);
        form.add(Widgets.help("Tick the changes that make the variant. The others stay in the baseline."), "wmin 0");
        form.add(boxes, "wmin 0");
        form.add(controls, "wmin 0");
        panel.add(form, "wmin 0");
        panel.add(unfold, "growx 0");
        panel.setVisible(false);
    }

    void update() {
        if (document.editable().isEmpty() && document.state.get().phase() == DocumentState.Phase.RUNNING) {
            return;
        }
        List<VariantExtractor.Change> changes = edits.changes();
        List<String> next = changes.stream().map(VariantExtractor.Change::label).toList();
        if (!next.equals(labels)) {
            labels = next;
            boxes.removeAll();
            changes.forEach(change -> boxes.add(
                    Widgets.check(change.label(), isTicked(change), on -> {
                        ticked.put(change.path(), on);
                        update();
                    }),
                    "wmin 0"));
            Widgets.refresh(boxes);
        }
        keep.setEnabled(changes.stream().anyMatch(this::isTicked));
        int now =
                document.state.get().file().map(file -> file.variants().size()).orElse(1);
        setup = now > variants && !keep.isEnabled() ? Set.copyOf(next) : setup;
        variants = now;
        form.setVisible(now == 1 || !setup.containsAll(next));
        unfold.setVisible(!form.isVisible());
        panel.setVisible(!changes.isEmpty());
    }

    private void unfold() {
        setup = Set.of();
        update();
    }

    private boolean isTicked(VariantExtractor.Change change) {
        return ticked.getOrDefault(change.path(), change.isPolicy());
    }

    private void keep() {
        int count =
                document.state.get().file().map(file -> file.variants().size()).orElse(1);
        String before = document.text();
        edits.keepAsVariant(
                name.getText().isBlank() ? "variant " + count : name.getText().strip(),
                edits.changes().stream().filter(this::isTicked).toList());
        if (!document.text().equals(before)) {
            name.setText("");
            ticked.clear();
        }
    }
}
