package cordon.desktop.setup;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.CellField;
import cordon.desktop.widgets.FieldError;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.expression.Operator;
import java.awt.Color;
import java.awt.Dimension;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ScrollPaneConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.TableCellRenderer;

/** Numbers by group, by period, or as a heat map of contacts. */
final class GridRow implements FormRow {
    private final FormModel.Grid grid;

    private final JPanel panel = Widgets.clear("insets 0, fillx, wrap, gap 2, hidemode 3", "[grow, fill]");
    private final Cells cells = new Cells();
    private final int labels;
    private List<List<String>> values = List.of();

    GridRow(FormModel.Grid grid, ParameterMenu forms) {
        this.grid = grid;
        ScenarioEdits edits = forms.open().edits;
        this.labels = grid.rows().get(0).isEmpty() ? 0 : 1;
        JTable table = Widgets.table(cells, grid.label(), labels);
        table.setCellSelectionEnabled(true);
        table.setShowGrid(true);

        FieldError error = new FieldError(grid.label());
        CellField.install(
                table,
                error,
                (row, column) ->
                        (shown, typed) -> edits.enter(grid.addresses().get(row).get(column - labels), shown, typed));
        TableCellRenderer plain = table.getDefaultRenderer(Object.class);
        table.setDefaultRenderer(Object.class, (owner, value, selected, focused, row, column) -> {
            ((JComponent) plain)
                    .setBackground(
                            column < labels || !grid.heat() ? null : heat(row, column - labels, owner.getBackground()));
            return plain.getTableCellRendererComponent(
                    owner,
                    column < labels ? value : Wording.rounded(Double.parseDouble(value.toString())),
                    selected,
                    focused,
                    row,
                    column);
        });
        boolean wide = cells.getColumnCount() > 5;
        table.setAutoResizeMode(wide ? JTable.AUTO_RESIZE_OFF : JTable.AUTO_RESIZE_ALL_COLUMNS);
        table.setPreferredScrollableViewportSize(
                new Dimension(100, grid.rows().size() * table.getRowHeight() + (wide ? UIScale.scale(12) : 0)));
        JScrollPane scroll = new JScrollPane(table);
        scroll.setVerticalScrollBarPolicy(ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER);
        // The wheel is for the form around it.
        Stream.of(scroll.getMouseWheelListeners()).forEach(scroll::removeMouseWheelListener);
        List<String> first = grid.addresses().get(0).get(0);
        JPanel title = Widgets.clear("insets 0, fillx", "[grow, fill][]");
        title.add(Widgets.label(grid.label(), ""), "wmin 0");
        if (first.get(0).equals("parameters")) {
            title.add(forms.button(grid.label(), first, ""));
        }
        panel.add(title, "wmin 0");
        panel.add(scroll, "wmin 0");
        panel.add(error.text, "wmin 0");
        if (!grid.help().isEmpty()) {
            panel.add(Widgets.help(grid.help()), "wmin 0");
        }
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void show(FormModel form) {
        List<List<String>> next = grid.addresses().stream()
                .map(row -> row.stream().map(form::value).toList())
                .toList();
        if (!next.equals(values)) {
            values = next;
            cells.fireTableRowsUpdated(0, values.size() - 1);
        }
    }

    private Color heat(int row, int column, Color paper) {
        double highest = values.stream()
                .flatMap(List::stream)
                .mapToDouble(Double::parseDouble)
                .max()
                .orElse(0);
        return ColorFunctions.mix(Widgets.theme().variant(0), paper, (float)
                (0.55 * Operator.share(Double.parseDouble(values.get(row).get(column)), highest)));
    }

    private final class Cells extends AbstractTableModel {
        private static final long serialVersionUID = 1L;

        @Override
        public int getRowCount() {
            return grid.rows().size();
        }

        @Override
        public int getColumnCount() {
            return labels + grid.columns().size();
        }

        @Override
        public String getColumnName(int column) {
            return column < labels ? "" : grid.columns().get(column - labels);
        }

        @Override
        public Object getValueAt(int row, int column) {
            return column < labels
                    ? grid.rows().get(row)
                    : values.isEmpty() ? "0" : values.get(row).get(column - labels);
        }

        @Override
        public boolean isCellEditable(int row, int column) {
            return grid.editable() && column >= labels;
        }
    }
}
