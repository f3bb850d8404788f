package cordon.desktop.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JTextArea;

/** Why a field's value was not taken, shown under that field. */
public final class FieldError {
    public final JTextArea text = Widgets.paragraph("");

    public FieldError(String label) {
        Widgets.named(text, "Error in " + label).setVisible(false);
        text.putClientProperty(FlatClientProperties.STYLE, "font: -1; foreground: $Actions.Red");
    }

    public void show(JComponent field, Optional<String> reason) {
        field.putClientProperty(
                FlatClientProperties.OUTLINE, reason.isPresent() ? FlatClientProperties.OUTLINE_ERROR : null);
        field.getAccessibleContext().setAccessibleDescription(reason.orElse(null));
        text.setText(reason.map(Widgets::sentence).orElse(""));
        text.setVisible(reason.isPresent());
    }
}
