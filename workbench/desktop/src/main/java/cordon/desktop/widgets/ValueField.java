package cordon.desktop.widgets;

import java.awt.event.KeyEvent;
import java.util.Optional;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;

/** A field for one value of the scenario, which takes effect on Enter or on leaving it. A bad value stays in the field. */
public final class ValueField {
    public final JTextField field = new JTextField();
    public final FieldError error;
    private String shown = "";

    /** Takes what was typed over a value. */
    public interface Entry {
        /** Returns why it was not taken. */
        Optional<String> enter(String shown, String typed);
    }

    public ValueField(String label, Entry entry) {
        error = new FieldError(label);
        Widgets.named(field, label);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        Runnable enter = () -> {
            String typed = field.getText().strip();
            Optional<String> refusal = typed.equals(shown) ? Optional.empty() : entry.enter(shown, typed);
            if (refusal.isPresent()) {
                error.show(field, refusal);
            } else {
                reset();
            }
        };
        Widgets.onEntry(field, enter);
        TypedEdits.enteredBy(field, enter);
        TypedEdits.discardedBy(field, () -> {
            boolean refused = error.text.isVisible();
            reset();
            return refused;
        });
        Widgets.bind(field, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), this::reset);
    }

    public void show(String value) {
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
