package cordon.desktop;

import com.formdev.flatlaf.FlatLaf;
import cordon.engine.problem.Source;
import java.awt.Font;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rtextarea.RTextScrollPane;

/** The scenario's text and its scripts', to read. */
final class SourcesView {
    private final JTabbedPane tabs = Widgets.named(new JTabbedPane(), "Files");
    private final List<RSyntaxTextArea> areas = new ArrayList<>();
    private List<List<String>> shown = List.of();

    SourcesView() {
        tabs.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
    }

    JComponent component() {
        return tabs;
    }

    static String title(Source source) {
        return new File(source.name()).getName();
    }

    void show(DocumentState state) {
        List<List<String>> contents = state.texts().stream()
                .map(text -> List.of(text.name(), text.text()))
                .toList();
        if (!contents.equals(shown)) {
            shown = contents;
            int selected = tabs.getSelectedIndex();
            tabs.removeAll();
            areas.clear();
            state.texts().forEach(this::add);
            tabs.setSelectedIndex(Math.min(Math.max(0, selected), areas.size() - 1));
            restyle();
        }
        if (!state.untrusted().isEmpty()) {
            tabs.setSelectedIndex(state.texts().indexOf(state.untrusted().get(0)));
        }
    }

    void restyle() {
        try (InputStream in = RSyntaxTextArea.class.getResourceAsStream(
                FlatLaf.isLafDark() ? "themes/dark.xml" : "themes/idea.xml")) {
            var colours = org.fife.ui.rsyntaxtextarea.Theme.load(in, new Font(Font.MONOSPACED, Font.PLAIN, 12));
            colours.bgColor = Widgets.theme().paper();
            colours.gutterBackgroundColor = Widgets.theme().paper();
            colours.gutterBorderColor = Widgets.theme().grid();
            colours.lineNumberColor = Widgets.theme().faint();
            areas.forEach(colours::apply);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(Source source) {
        RSyntaxTextArea area = Widgets.named(new RSyntaxTextArea(source.text()), title(source));
        area.setSyntaxEditingStyle(
                areas.isEmpty() ? SyntaxConstants.SYNTAX_STYLE_YAML : SyntaxConstants.SYNTAX_STYLE_GROOVY);
        area.setEditable(false);
        area.setHighlightCurrentLine(false);
        area.setHyperlinksEnabled(false);
        // Code that is read before it is trusted must not hide past the right edge.
        area.setLineWrap(!areas.isEmpty());
        area.setWrapStyleWord(true);
        area.setCaretPosition(0);
        areas.add(area);
        RTextScrollPane scroll = new RTextScrollPane(area);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        Widgets.addTab(tabs, title(source), scroll);
    }
}
