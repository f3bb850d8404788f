package cordon.desktop;

import cordon.desktop.state.Document;
import cordon.desktop.state.FormModel;
import javax.swing.JComponent;

/** The control for one row of the form. */
interface FormRow {
    JComponent component();

    /** Shows the form's values, and says nothing of that to the document. */
    void show(FormModel form);

    static FormRow of(FormModel.Row row, FormModel form, Document document) {
        if (row instanceof FormModel.Slider slider) {
            return new SliderRow(slider, form.range(slider.address()), document);
        }
        return row instanceof FormModel.Grid grid
                ? new GridRow(grid, document)
                : new EntryRow((FormModel.Entry) row, document);
    }
}
