package cordon.desktop.setup;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.widgets.Widgets;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JTextArea;

/** Why a field's value was not taken, shown under that field. */
final class FieldError {
    final JTextArea text = Widgets.paragraph("");

    FieldError(String label) {
        Widgets.named(text, "Error in " + label).setVisible(false);
        text.putClientProperty(FlatClientProperties.STYLE, "font: -1; foreground: $Actions.Red");
    }

    void show(JComponent field, Optional<String> reason) {
        field.putClientProperty(
                FlatClientProperties.OUTLINE, reason.isPresent() ? FlatClientProperties.OUTLINE_ERROR : null);
        field.getAccessibleContext().setAccessibleDescription(reason.orElse(null));
        text.setText(reason.orElse(""));
        text.setVisible(reason.isPresent());
    }
}
