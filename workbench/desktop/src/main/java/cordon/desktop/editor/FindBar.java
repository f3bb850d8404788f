package cordon.desktop.editor;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.widgets.Widgets;
import java.awt.event.KeyEvent;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import net.miginfocom.swing.MigLayout;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rtextarea.SearchContext;
import org.fife.ui.rtextarea.SearchEngine;

/** Finds and replaces in a text. It is there only while it is used. */
final class FindBar {
    final JPanel panel =
            new JPanel(new MigLayout("insets 6 8 6 8, fillx, wrap 4, gap 4", "[grow, fill][fill][fill][]"));

    private final RSyntaxTextArea area;
    private final JTextField sought = Widgets.named(new JTextField(), "Find");
    private final JTextField replacement = Widgets.named(new JTextField(), "Replace with");
    private final JLabel count = Widgets.named(Widgets.faint(""), "Found");

    FindBar(RSyntaxTextArea area) {
        this.area = area;
        Stream.of(sought, replacement)
                .forEach(field -> field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, field.getName()));
        sought.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, count);
        Widgets.onTyping(sought, () -> {
            area.setCaretPosition(area.getSelectionStart());
            next(true);
        });
        sought.addActionListener(event -> next(true));
        replacement.addActionListener(event -> replace());
        panel.add(sought, "wmin 0");
        panel.add(Widgets.button("Next", () -> next(true)));
        panel.add(Widgets.button("Previous", () -> next(false)));
        panel.add(Widgets.quiet("Close", "Close the search", this::close));
        panel.add(replacement, "wmin 0");
        panel.add(Widgets.button("Replace", this::replace));
        panel.add(Widgets.button(
                "Replace all",
                () -> count.setText(SearchEngine.replaceAll(area, context(true)).getCount() + " replaced ")));
        panel.registerKeyboardAction(
                event -> close(),
                KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
        panel.setVisible(false);
    }

    void open() {
        panel.setVisible(true);
        Optional.ofNullable(area.getSelectedText())
                .filter(text -> !text.contains("\n"))
                .ifPresent(sought::setText);
        sought.selectAll();
        sought.requestFocusInWindow();
    }

    private void close() {
        SearchEngine.markAll(area, new SearchContext(""));
        panel.setVisible(false);
        area.requestFocusInWindow();
    }

    private void next(boolean forward) {
        int found = SearchEngine.find(area, context(forward)).getMarkedCount();
        area.getCaret().setSelectionVisible(true);
        count.setText(sought.getText().isEmpty() ? "" : found + " found ");
    }

    private void replace() {
        SearchEngine.replace(area, context(true));
        area.setCaretPosition(area.getSelectionStart());
        next(true);
    }

    private SearchContext context(boolean forward) {
        SearchContext context = new SearchContext(sought.getText(), true);
        context.setReplaceWith(replacement.getText());
        context.setSearchForward(forward);
        context.setSearchWrap(true);
        return context;
    }
}
