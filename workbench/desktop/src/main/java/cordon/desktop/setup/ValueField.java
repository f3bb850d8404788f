package cordon.desktop.setup;

import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.Widgets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;

/** A field for one value of the scenario, which takes effect on Enter or on leaving it. A bad value stays in the field. */
final class ValueField {
    final JTextField field = new JTextField();
    final FieldError error;
    private String shown = "";

    ValueField(String label, List<String> address, ScenarioEdits edits) {
        error = new FieldError(label);
        Widgets.named(field, label);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        Runnable enter = () -> {
            String typed = field.getText().strip();
            Optional<String> refusal = edits.enter(address, shown, typed);
            if (refusal.isPresent()) {
                error.show(field, refusal);
            } else {
                reset();
            }
        };
        field.addActionListener(event -> enter.run());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                if (!event.isTemporary()) {
                    enter.run();
                }
            }
        });
        TypedEdits.enteredBy(field, enter);
        Widgets.bind(field, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), this::reset);
    }

    void show(String value) {
        if (!value.equals(shown)) {
            shown = value;
            reset();
        }
    }

    private void reset() {
        error.show(field, Optional.empty());
        if (!field.getText().equals(shown)) {
            field.setText(shown);
            field.setCaretPosition(0);
        }
    }
}
