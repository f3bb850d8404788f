package cordon.desktop.setup;

import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import javax.swing.JComponent;

/** The control for one row of the form. */
interface FormRow {
    JComponent component();

    /** Shows the form's values, and says nothing of that to the document. */
    void show(FormModel form);

    static FormRow of(FormModel.Row row, FormModel form, ParameterMenu forms) {
        ScenarioEdits edits = forms.open().edits;
        if (row instanceof FormModel.Slider slider) {
            return new SliderRow(slider, form.range(slider.address()), forms);
        }
        if (row instanceof FormModel.Switch toggle) {
            return new SwitchRow(toggle, edits);
        }
        return row instanceof FormModel.Grid grid
                ? new GridRow(grid, forms)
                : new EntryRow((FormModel.Entry) row, edits);
    }
}
