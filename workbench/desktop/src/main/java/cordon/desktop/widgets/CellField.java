package cordon.desktop.widgets;

import java.awt.Component;
import java.util.Optional;
import java.util.function.BiFunction;
import javax.swing.CellEditor;
import javax.swing.DefaultCellEditor;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** The field in which a table's cell is typed over. A value that is refused stays in it. */
public final class CellField extends DefaultCellEditor {
    private static final long serialVersionUID = 1L;

    private final transient FieldError error;
    private final transient BiFunction<Integer, Integer, ValueField.Entry> entries;
    private transient ValueField.Entry entry = (old, typed) -> Optional.empty();
    private String shown = "";

    private CellField(FieldError error, BiFunction<Integer, Integer, ValueField.Entry> entries) {
        super(new JTextField());
        this.error = error;
        this.entries = entries;
    }

    /** {@code entries} says, by row and column, what takes a cell's new text. */
    public static void install(JTable table, FieldError error, BiFunction<Integer, Integer, ValueField.Entry> entries) {
        table.putClientProperty("terminateEditOnFocusLost", true);
        table.setDefaultEditor(Object.class, new CellField(error, entries));
        TypedEdits.discardedBy(table, () -> {
            boolean refused = table.isEditing();
            Optional.ofNullable(table.getCellEditor()).ifPresent(CellEditor::cancelCellEditing);
            return refused;
        });
        TypedEdits.enteredBy(
                table, () -> Optional.ofNullable(table.getCellEditor()).ifPresent(CellEditor::stopCellEditing));
    }

    @Override
    public Component getTableCellEditorComponent(JTable table, Object value, boolean selected, int row, int column) {
        entry = entries.apply(row, column);
        shown = value.toString();
        JTextField field = (JTextField) super.getTableCellEditorComponent(table, value, selected, row, column);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        field.selectAll();
        error.show(field, Optional.empty());
        return field;
    }

    @Override
    public void cancelCellEditing() {
        error.show(editorComponent, Optional.empty());
        super.cancelCellEditing();
    }

    @Override
    public boolean stopCellEditing() {
        String typed = getCellEditorValue().toString().strip();
        Optional<String> refusal = typed.equals(shown) ? Optional.empty() : entry.enter(shown, typed);
        error.show(editorComponent, refusal);
        return refusal.isEmpty() && super.stopCellEditing();
    }
}
