package cordon.desktop.results;

import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.state.DailyTable;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTable;

/** The daily numbers, which can be copied as a spreadsheet would paste them. */
public final class TableView {
    public final JPanel panel = Widgets.paper("insets 0, fill, wrap, gap 0", "[grow, fill]", "[][grow, fill]");
    private final Document document;
    private final LabelledComboBox variant = new LabelledComboBox("Variant", this::update);
    private final PartChooser people = new PartChooser("Of", this::update);
    private final JLabel note = Widgets.faint("");
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Daily numbers", 0);
    private Optional<DailyTable> shown = Optional.empty();

    public TableView(Document document) {
        this.document = document;
        JPanel controls = Widgets.clear("insets 10 16 8 16, hidemode 3, nogrid, fillx", "");
        variant.addTo(controls);
        people.addTo(controls);
        controls.add(note, "wmin 0");
        controls.add(Widgets.button("Copy", this::copy), "gapleft push");
        table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
        Widgets.bind(table, Widgets.shortcut(KeyEvent.VK_C, 0), this::copy);
        panel.add(controls, "wmin 0");
        panel.add(Widgets.scrolled(table), "wmin 0, hmin 0");
        Widgets.whileShown(panel, this::update, document.state);
    }

    private void update() {
        DocumentState state = document.state.get();
        List<VariantResult> outcomes =
                state.results().map(ExperimentResults::outcomes).orElse(List.of());
        variant.offer(
                outcomes.stream().map(outcome -> outcome.scenario().variant()).toList());
        if (outcomes.isEmpty()) {
            people.hide();
            note.setText(state.absence().replace('\n', ' '));
            return;
        }
        VariantResult outcome = outcomes.get(variant.index());
        people.offer(outcome.scenario());
        note.setText(
                CurvesView.isStale(state)
                        ? "Out of date"
                        : outcome.scenario().replicates() > 1 ? "The mean of the replicates" : "");
        DailyTable days = new DailyTable(outcome, people.part());
        shown = Optional.of(days);
        rows.show(days.header(), days.rows());
        for (int c = 0; c < table.getColumnCount(); c++) {
            table.getColumnModel()
                    .getColumn(c)
                    .setPreferredWidth(
                            c == 0
                                    ? UIScale.scale(50)
                                    : Math.max(
                                            UIScale.scale(96),
                                            table.getFontMetrics(table.getFont())
                                                            .stringWidth(table.getColumnName(c))
                                                    + 20));
        }
    }

    /** Copies the rows that are selected, or else all. */
    private void copy() {
        int[] days = table.getSelectedRowCount() > 0
                ? table.getSelectedRows()
                : IntStream.range(0, table.getRowCount()).toArray();
        shown.ifPresent(numbers -> document.workspace.aside(
                "Copy",
                () -> numbers.pasted(days),
                text -> Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null)));
    }
}
