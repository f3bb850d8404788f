package cordon.desktop.widgets;

import java.util.List;
import javax.swing.table.AbstractTableModel;

/** Rows of text for a table, which are computed as they are shown. */
public final class TextTableModel extends AbstractTableModel {
    private static final long serialVersionUID = 1L;

    private transient List<String> header = List.of();
    private transient List<List<String>> rows = List.of();

    public void show(List<String> names, List<List<String>> content) {
        boolean reshaped = !names.equals(header);
        header = names;
        rows = content;
        if (reshaped) {
            fireTableStructureChanged();
        } else {
            fireTableDataChanged();
        }
    }

    @Override
    public int getRowCount() {
        return rows.size();
    }

    @Override
    public int getColumnCount() {
        return header.size();
    }

    @Override
    public String getColumnName(int column) {
        return header.get(column);
    }

    @Override
    public Object getValueAt(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }
}
