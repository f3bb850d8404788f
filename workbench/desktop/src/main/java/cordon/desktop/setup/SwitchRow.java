package cordon.desktop.setup;

import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.Widgets;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** An input that is a yes or a no. */
final class SwitchRow implements FormRow {
    private final FormModel.Switch row;
    private final JPanel panel = Widgets.clear("insets 0, fillx, wrap, gap 0", "[grow, fill]");
    private final JCheckBox box;

    SwitchRow(FormModel.Switch row, ScenarioEdits edits) {
        this.row = row;
        box = Widgets.check(row.label(), false, on -> edits.set(row.address(), on ? "1" : "0", ""));
        panel.add(box, "wmin 0");
        if (!row.help().isEmpty()) {
            panel.add(Widgets.help(row.help()), "wmin 0");
            box.getAccessibleContext().setAccessibleDescription(row.help());
        }
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void show(FormModel form) {
        box.setSelected(Double.parseDouble(form.value(row.address())) != 0);
    }
}
