package cordon.desktop.help;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.charts.Theme;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.Widgets;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JEditorPane;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.event.HyperlinkEvent;
import javax.swing.text.BadLocationException;
import javax.swing.text.html.HTMLDocument;
import javax.swing.text.html.HTMLEditorKit;
import net.miginfocom.swing.MigLayout;

/** The manual's pages in a list, which a search narrows, and one page beside it. */
public final class ManualView {
    public final JPanel panel = Widgets.paper("insets 0, fill, gap 0", "[280!, fill][grow, fill]", "[grow, fill]");

    private final Workspace workspace;
    private final Consumer<URI> browse;
    private final JTextField search = Widgets.named(new JTextField(), "Search the manual");
    private final JList<String> titles = Widgets.named(new JList<>(), "Pages");
    private final JEditorPane text = Widgets.named(new Page(), "Page");
    private List<ManualPage> pages = List.of();
    private List<ManualPage> listed = List.of();
    private Optional<ManualPage> shown = Optional.empty();

    /** {@code browse} shows a link that leads out of the manual. */
    public ManualView(Workspace workspace, Consumer<URI> browse) {
        this.workspace = workspace;
        this.browse = browse;
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Search");
        Widgets.onTyping(search, this::list);
        titles.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        titles.addListSelectionListener(event -> {
            if (titles.getSelectedIndex() >= 0 && !shown.equals(Optional.of(listed.get(titles.getSelectedIndex())))) {
                show(listed.get(titles.getSelectedIndex()), "");
            }
        });
        text.setEditable(false);
        text.setOpaque(false);
        text.setBorder(BorderFactory.createEmptyBorder(8, 24, 24, 24));
        text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
        text.setEditorKit(new HTMLEditorKit());
        text.addHyperlinkListener(event -> {
            if (event.getEventType() == HyperlinkEvent.EventType.ACTIVATED) {
                follow(event.getDescription());
            }
        });
        JPanel side = new JPanel(new MigLayout("insets 12, wrap, fill", "[grow, fill]", "[][grow, fill]"));
        side.add(search, "wmin 0");
        side.add(new JScrollPane(titles), "w 0:0:, h 0:0:");
        JScrollPane scroll = Widgets.scrolled(text);
        scroll.setOpaque(false);
        scroll.getViewport().setOpaque(false);
        panel.add(side);
        panel.add(scroll, "w 0:0:, h 0:0:");
        Widgets.whileShown(panel, () -> shown.ifPresent(page -> show(page, "")));
        workspace.aside(
                "The manual cannot be read", () -> ManualPage.in(workspace.examples.resolveSibling("docs")), read -> {
                    pages = read;
                    list();
                });
    }

    private void list() {
        listed = pages.stream()
                .filter(page -> page.mentions(search.getText().strip()))
                .toList();
        titles.setListData(listed.stream().map(ManualPage::title).toArray(String[]::new));
        titles.setSelectedIndex(Math.max(0, shown.map(listed::indexOf).orElse(0)));
    }

    private void follow(String link) {
        ManualPage from = shown.orElseThrow();
        if (link.matches("https?://.*")) {
            browse.accept(URI.create(link));
            return;
        }
        String name = link.replaceFirst("#.*", "");
        Path file =
                name.isEmpty() ? from.file() : from.file().resolveSibling(name).normalize();
        pages.stream()
                .filter(page -> page.file().equals(file))
                .findFirst()
                .ifPresentOrElse(
                        page -> {
                            show(page, link.replaceFirst("^[^#]*#?", ""));
                            search.setText("");
                            list();
                        },
                        () -> workspace.say("That is the file " + file + "."));
    }

    /** The page is parsed off the event thread. */
    private void show(ManualPage page, String anchor) {
        shown = Optional.of(page);
        Theme theme = Widgets.theme();
        Color link = UIManager.getColor("Component.linkColor");
        workspace.aside("The page cannot be shown", () -> parsed(page, theme, link), document -> {
            if (shown.equals(Optional.of(page))) {
                text.setDocument(document);
                text.setCaretPosition(0);
                SwingUtilities.invokeLater(() -> text.scrollToReference(anchor));
            }
        });
    }

    private static HTMLDocument parsed(ManualPage page, Theme theme, Color link) throws IOException {
        HTMLEditorKit kit = new HTMLEditorKit();
        HTMLDocument document = (HTMLDocument) kit.createDefaultDocument();
        document.setBase(page.file().toUri().toURL());
        document.getStyleSheet().addRule("""
                a { color: %1$s; text-decoration: none }
                h1 { font-size: 1.6em } h2 { font-size: 1.3em; margin-top: 18 } h3 { font-size: 1.1em; margin-top: 14 }
                p { margin-top: 4; margin-bottom: 8 }
                pre { background: %2$s; padding: 8; margin-bottom: 8 }
                code { font-family: Monospaced; font-size: 0.95em }
                table { margin-bottom: 8; border-spacing: 0 }
                th, td { text-align: left; vertical-align: top; padding: 4; border-bottom: 1px solid %2$s }
                """.formatted(hex(link), hex(theme.grid())));
        try {
            kit.read(new StringReader(page.html()), document, 0);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        return document;
    }

    private static String hex(Color colour) {
        return String.format(Locale.ROOT, "#%06X", colour.getRGB() & 0xFFFFFF);
    }

    /** Text wraps at the window's edge, and pictures are scaled smoothly. */
    private static final class Page extends JEditorPane {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean getScrollableTracksViewportWidth() {
            return true;
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            ((Graphics2D) graphics)
                    .setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            super.paintComponent(graphics);
        }
    }
}
