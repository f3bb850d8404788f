package cordon.desktop;

import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import java.awt.Font;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;

/** The status line, and under it the errors and warnings. */
final class ProblemsView {
    private static final int MOST_LINES = 8;

    private final JPanel panel =
            new JPanel(new MigLayout("insets 0 0 6 0, fillx, wrap 2, gapy 5, hidemode 3", "[grow][]"));
    private final JLabel count = Widgets.label("", "font: bold");
    private final JLabel status = Widgets.named(Widgets.faint(""), "Status");
    private final JTextArea list = Widgets.named(new JTextArea(), "Problems");
    private final JScrollPane scroll = new JScrollPane(list);

    ProblemsView() {
        list.setEditable(false);
        list.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
        scroll.setBorder(BorderFactory.createEmptyBorder());
        panel.add(new JSeparator(), "span, growx");
        panel.add(count, "gapleft 12");
        panel.add(status, "gapright 12");
        panel.add(scroll, "span, growx, wmin 0, gapleft 6");
    }

    JComponent component() {
        return panel;
    }

    void show(DocumentState state) {
        String text = state.problems().stream()
                .map(Problem::render)
                .collect(Collectors.joining())
                .stripTrailing();
        count.setText("Problems (" + state.problems().size() + ")");
        list.setText(text);
        list.setRows((int) Math.min(MOST_LINES, text.lines().count() + 1));
        list.setCaretPosition(0);
        scroll.setVisible(!text.isEmpty());
        status.setText(
                switch (state.phase()) {
                    case RUNNING -> "Running...";
                    case ASKING -> "Waiting for your answer";
                    case FAILED -> "Not run";
                    case STOPPED -> "Stopped";
                    case DONE ->
                        state.results()
                                        .map(results ->
                                                results.baseline().scenario().caption() + "; ")
                                        .orElse("") + "ran in "
                                + Words.figure((double) Math.max(1, state.took().toMillis())) + " ms";
                });
        panel.revalidate();
    }
}
