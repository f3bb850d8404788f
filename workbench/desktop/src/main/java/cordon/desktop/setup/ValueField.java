package cordon.desktop.setup;

import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.Widgets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.List;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** A field for one value of the scenario, which takes effect on Enter or on leaving it. */
final class ValueField {
    final JTextField field = new JTextField();
    private String shown = "";

    ValueField(String label, List<String> address, ScenarioEdits edits) {
        Widgets.named(field, label);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        Runnable commit = () -> {
            String typed = field.getText().strip();
            String before = shown;
            // The field goes back, and shows the new value only once the scenario has taken it.
            field.setText(before);
            if (!typed.isEmpty() && !typed.equals(before)) {
                edits.set(address, typed, "");
            }
        };
        field.addActionListener(event -> commit.run());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                if (!event.isTemporary()) {
                    commit.run();
                }
            }
        });
    }

    void show(String value) {
        if (!value.equals(shown)) {
            shown = value;
            field.setText(value);
            field.setCaretPosition(0);
        }
    }
}
