package cordon.desktop;

import cordon.desktop.state.Document;
import cordon.desktop.state.Form;
import javax.swing.JComponent;

/** The control for one row of the form. */
interface FormRow {
    JComponent component();

    /** Shows the form's values, and says nothing of that to the document. */
    void show(Form form);

    static FormRow of(Form.Row row, Form form, Document document) {
        if (row instanceof Form.Slider slider) {
            return new SliderRow(slider, form.range(slider.address()), document);
        }
        return row instanceof Form.Grid grid ? new GridRow(grid, document) : new EntryRow((Form.Entry) row, document);
    }
}
