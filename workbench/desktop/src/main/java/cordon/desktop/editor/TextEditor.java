package cordon.desktop.editor;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.Notice;
import cordon.desktop.widgets.DotIcon;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problem;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.Insets;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.text.BadLocationException;
import javax.swing.text.JTextComponent;
import org.fife.ui.autocomplete.AutoCompletion;
import org.fife.ui.autocomplete.BasicCompletion;
import org.fife.ui.autocomplete.Completion;
import org.fife.ui.autocomplete.DefaultCompletionProvider;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextAreaEditorKit;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.fife.ui.rtextarea.RTextScrollPane;

/** The text of one of a document's files, with highlighting, completion, and its problems marked on their lines. */
public final class TextEditor {
    public final JPanel panel = new JPanel(new BorderLayout());

    private final RTextScrollPane scroll;
    private final FindBar finder;
    final RSyntaxTextArea area;
    private final Document document;
    private final Supplier<Path> file;

    private final boolean script;
    private List<Problem> marked = List.of();

    private Optional<Theme> styled = Optional.empty();
    private boolean showing;
    private boolean pending;

    public TextEditor(Document document, Supplier<Path> file, boolean script) {
        this.document = document;
        this.file = file;
        this.script = script;
        area = Widgets.named(new RSyntaxTextArea(), script ? "Script" : "YAML text");
        area.setSyntaxEditingStyle(script ? SyntaxConstants.SYNTAX_STYLE_GROOVY : SyntaxConstants.SYNTAX_STYLE_YAML);
        ((RSyntaxDocument) area.getDocument()).setSyntaxStyle(script ? WordwiseTokens.groovy() : WordwiseTokens.yaml());
        area.setTabsEmulated(true);
        area.setTabSize(script ? 4 : 2);
        area.setHyperlinksEnabled(false);
        area.setHighlightCurrentLine(false);
        area.setPopupMenu(null);
        area.setMargin(new Insets(6, 4, 6, 4));
        // Code that is read before it is trusted must not hide past the right edge.
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        // The document has one history for the form and all its texts, which the menu's keys reach.
        Stream.of(
                        Widgets.shortcut(KeyEvent.VK_Z, 0),
                        Widgets.shortcut(KeyEvent.VK_Y, 0),
                        Widgets.shortcut(KeyEvent.VK_Z, InputEvent.SHIFT_DOWN_MASK))
                .forEach(key -> area.getInputMap().put(key, "none"));
        area.getDocument().addUndoableEditListener(event -> typed());
        AutoCompletion completion = new AutoCompletion(new Words());
        completion.setListCellRenderer(Widgets.plain(new DefaultListCellRenderer()));
        completion.install(area);
        scroll = new RTextScrollPane(area);
        scroll.setIconRowHeaderEnabled(true);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        finder = new FindBar(area);
        panel.add(scroll);
        panel.add(finder.panel, BorderLayout.SOUTH);
        Widgets.whileShown(scroll, this::update, document.texts.current, document.state);
    }

    public void goTo(int line) {
        update();
        area.setCaretPosition(area.getDocument()
                .getDefaultRootElement()
                .getElement(Math.max(0, Math.min(area.getLineCount(), line) - 1))
                .getStartOffset());
        area.requestFocusInWindow();
    }

    public void find() {
        finder.open();
    }

    void update() {
        if (!styled.equals(Optional.of(Widgets.theme()))) {
            restyle();
        }
        if (!pending) {
            showText(document.texts.of(file.get()));
        }
        DocumentState state = document.state.get();
        List<Problem> own = state.problems().stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE
                        && problem.location().line() > 0
                        && problem.location().file().equals(file.get().toString()))
                .toList();
        if (!own.equals(marked)) {
            mark(own);
        }
    }

    private void typed() {
        // Replacing a selection is two edits, which the document should hear of as one.
        if (!showing && !pending) {
            pending = true;
            Path edited = file.get();
            SwingUtilities.invokeLater(() -> {
                pending = false;
                document.type(edited, area.getText().replace("\r\n", "\n"));
                area.discardAllEdits();
            });
        }
    }

    /** Replaces only what differs, so that the caret and the view stay where they are. */
    private void showText(String text) {
        String before = area.getText();
        if (before.equals(text)) {
            return;
        }
        int same = Math.max(0, Arrays.mismatch(before.toCharArray(), text.toCharArray()));
        int tail = 0;
        while (tail < Math.min(before.length(), text.length()) - same
                && before.charAt(before.length() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
            tail++;
        }
        showing = true;
        area.replaceRange(text.substring(same, text.length() - tail), same, before.length() - tail);
        area.setCaretPosition(same);
        area.discardAllEdits();
        showing = false;
        marked = List.of();
        mark(marked);
    }

    private void mark(List<Problem> problems) {
        marked = problems;
        area.removeAllLineHighlights();
        scroll.getGutter().removeAllTrackingIcons();
        for (Problem problem : problems) {
            boolean error = problem.severity() == Problem.Severity.ERROR;
            Color colour = UIManager.getColor(error ? "Actions.Red" : "Actions.Yellow");
            int line = Math.min(problem.location().line(), area.getLineCount()) - 1;
            try {
                area.addLineHighlight(
                        line, ColorFunctions.mix(colour, Widgets.theme().paper(), 0.18f));
                scroll.getGutter()
                        .addLineTrackingIcon(line, new DotIcon(colour), Widgets.unmarked(Notice.line(problem)));
            } catch (BadLocationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Loads the editor's fonts and classes, which any thread may do. */
    public static void prepare() {
        FontRenderContext screen = new FontRenderContext(null, true, false);
        Font font = colours().baseFont;
        IntStream.of(Font.PLAIN, Font.BOLD, Font.ITALIC)
                .forEach(style -> font.deriveFont(style).getStringBounds("model", screen));
        RSyntaxTextArea.getDefaultFont().getStringBounds("model", screen);
        new RSyntaxDocument(SyntaxConstants.SYNTAX_STYLE_YAML).setSyntaxStyle(WordwiseTokens.groovy());
        new RSyntaxTextAreaEditorKit().getActions();
    }

    private static org.fife.ui.rsyntaxtextarea.Theme colours() {
        try (InputStream in = RSyntaxTextArea.class.getResourceAsStream(
                FlatLaf.isLafDark() ? "themes/dark.xml" : "themes/idea.xml")) {
            return org.fife.ui.rsyntaxtextarea.Theme.load(in, new Font(Font.MONOSPACED, Font.PLAIN, UIScale.scale(12)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void restyle() {
        styled = Optional.of(Widgets.theme());
        var colours = colours();
        colours.bgColor = Widgets.theme().paper();
        colours.gutterBackgroundColor = Widgets.theme().paper();
        colours.gutterBorderColor = Widgets.theme().grid();
        colours.iconRowHeaderInheritsGutterBG = true;
        colours.lineNumberColor = Widgets.theme().faint();
        IntStream.of(TokenTypes.COMMENT_EOL, TokenTypes.COMMENT_MULTILINE)
                .forEach(type -> colours.scheme.getStyle(type).foreground =
                        Widgets.theme().faint());
        colours.apply(area);
        mark(marked.stream().filter(problem -> area.getLineCount() > 0).toList());
    }

    /** Offers the words that suit the place of the caret. */
    private final class Words extends DefaultCompletionProvider {
        @Override
        protected boolean isValidChar(char character) {
            // In the YAML, an address is one word.
            return super.isValidChar(character) || (!script && character == '.');
        }

        @Override
        protected List<Completion> getCompletionsImpl(JTextComponent text) {
            String before = text.getText()
                    .substring(
                            0,
                            text.getCaretPosition()
                                    - getAlreadyEnteredText(text).length());
            Optional<Scenario> scenario = document.state.get().file().map(ScenarioFile::baseline);
            Map<String, String> words = script
                    ? ScriptWords.after(before, scenario)
                    : YamlWords.after(before, scenario, document.workspace.registry.get());
            clear();
            addCompletions(words.entrySet().stream()
                    .<Completion>map(word -> new BasicCompletion(
                            this, word.getKey(), word.getValue().isEmpty() ? null : word.getValue()))
                    .toList());
            return super.getCompletionsImpl(text);
        }
    }
}
