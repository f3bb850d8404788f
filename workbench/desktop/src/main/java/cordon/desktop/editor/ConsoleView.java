package cordon.desktop.editor;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Document;
import cordon.desktop.widgets.Widgets;
import cordon.engine.intervention.ScriptConsole;
import java.awt.Container;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** What the scripts have printed, each line with its day and variant. It is there only if they have. */
final class ConsoleView {
    final JScrollPane panel;

    private final JTextArea text = Widgets.named(new JTextArea(), "Console");

    ConsoleView(Document document) {
        text.setEditable(false);
        text.putClientProperty(FlatClientProperties.STYLE, "font: $monospaced.font; border: 4,12,4,4");
        ((DefaultCaret) text.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        panel = new JScrollPane(text);
        panel.setColumnHeaderView(
                Widgets.label("Console: what the first replicate printed", "font: -1 bold; border: 3,12,3,4"));
        document.printed.listen(lines -> {
            boolean several = document.state
                    .get()
                    .file()
                    .filter(file -> file.variants().size() > 1)
                    .isPresent();
            text.setText(lines.stream()
                    .map(line -> label(line, several) + line.text())
                    .collect(Collectors.joining("\n")));
            panel.setVisible(!lines.isEmpty());
            Optional.ofNullable(panel.getParent()).ifPresent(Container::revalidate);
        });
    }

    private static String label(ScriptConsole.Line line, boolean withVariant) {
        return (withVariant ? line.variant() + ", " : "")
                + (line.day().isPresent() ? "day " + line.day().getAsInt() : "start") + ":  ";
    }
}
