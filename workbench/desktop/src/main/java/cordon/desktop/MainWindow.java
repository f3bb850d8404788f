package cordon.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import cordon.engine.reader.ScenarioFile;
import java.awt.CardLayout;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.filechooser.FileNameExtensionFilter;
import net.miginfocom.swing.MigLayout;

/** The frame: its menus, and a tab for each open scenario. */
final class MainWindow {
    private final Workspace workspace;
    private final JFrame frame = new JFrame("Cordon");
    private final JTabbedPane tabs = Widgets.named(new JTabbedPane(), "Scenarios");
    private final List<DocumentView> views = new ArrayList<>();
    private final JButton stop = Widgets.button("Stop", "Stop", () -> withCurrent(Document::stop));
    private final CardLayout cards = new CardLayout();
    private final JPanel content = new JPanel(cards);

    MainWindow(Workspace workspace, Runnable onClosed) {
        this.workspace = workspace;
        JPanel actions = new JPanel(new MigLayout("insets 3 0 3 8, gap 6, fillx", "push[][]"));
        actions.add(Widgets.button("Run", "Run", () -> withCurrent(Document::run)));
        actions.add(stop);
        tabs.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, actions);
        tabs.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
        tabs.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer) this::close);
        tabs.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
        tabs.addChangeListener(event -> showCurrent());
        content.add(new StartView(this::open, this::choose).component(), "start");
        content.add(tabs, "tabs");
        frame.setContentPane(content);
        frame.setJMenuBar(menus());
        frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                views.forEach(view -> view.document().stop());
                onClosed.run();
            }
        });
        Dimension screen = GraphicsEnvironment.getLocalGraphicsEnvironment()
                .getMaximumWindowBounds()
                .getSize();
        frame.setSize(Math.min(1440, screen.width), Math.min(900, screen.height));
        frame.setMinimumSize(new Dimension(800, 560));
        frame.setLocationRelativeTo(null);
    }

    JFrame frame() {
        return frame;
    }

    void open(Path path) {
        for (DocumentView view : views) {
            if (view.document()
                    .path()
                    .toAbsolutePath()
                    .normalize()
                    .equals(path.toAbsolutePath().normalize())) {
                tabs.setSelectedComponent(view.component());
                return;
            }
        }
        Document document = new Document(path, workspace, SwingUtilities::invokeLater);
        document.run();
        add(document);
    }

    void add(Document document) {
        DocumentView view = new DocumentView(document);
        views.add(view);
        document.listen(state -> showCurrent());
        Widgets.addTab(tabs, ScenarioFile.stem(document.path()), view.component());
        tabs.setSelectedComponent(view.component());
    }

    private void close(int index) {
        if (index >= 0) {
            views.remove(index).document().stop();
            tabs.removeTabAt(index);
            showCurrent();
        }
    }

    private void withCurrent(Consumer<Document> action) {
        if (tabs.getSelectedIndex() >= 0 && tabs.getSelectedIndex() < views.size()) {
            action.accept(views.get(tabs.getSelectedIndex()).document());
        }
    }

    private void showCurrent() {
        cards.show(content, views.isEmpty() ? "start" : "tabs");
        if (views.isEmpty()) {
            frame.setTitle("Cordon");
        }
        withCurrent(document -> {
            frame.setTitle(document.path().getFileName() + " - Cordon");
            stop.setEnabled(document.state().phase() == DocumentState.Phase.RUNNING);
        });
    }

    private void choose() {
        JFileChooser chooser = new JFileChooser(new File("."));
        chooser.setFileFilter(new FileNameExtensionFilter("Scenarios", "yaml", "yml"));
        if (chooser.showOpenDialog(frame) == JFileChooser.APPROVE_OPTION) {
            open(chooser.getSelectedFile().toPath());
        }
    }

    private JMenuBar menus() {
        JCheckBoxMenuItem dark = new JCheckBoxMenuItem("Dark theme", FlatLaf.isLafDark());
        dark.setName("Dark theme");
        dark.addActionListener(event -> {
            FlatLaf.setup(dark.isSelected() ? new FlatDarkLaf() : new FlatLightLaf());
            FlatLaf.updateUI();
            views.forEach(DocumentView::restyle);
        });
        JMenuBar bar = new JMenuBar();
        bar.add(menu(
                "File",
                item("Open...", KeyEvent.VK_O, this::choose),
                item("Close", KeyEvent.VK_W, () -> close(tabs.getSelectedIndex())),
                item("Quit", KeyEvent.VK_Q, frame::dispose)));
        bar.add(menu(
                "Run",
                item("Read the files again and run", KeyEvent.VK_R, () -> withCurrent(Document::run)),
                item("Stop", KeyEvent.VK_PERIOD, () -> withCurrent(Document::stop))));
        bar.add(menu("View", dark));
        return bar;
    }

    private static JMenu menu(String title, JMenuItem... items) {
        JMenu menu = new JMenu(title);
        menu.setMnemonic(title.charAt(0));
        Stream.of(items).forEach(menu::add);
        return menu;
    }

    private static JMenuItem item(String title, int key, Runnable action) {
        JMenuItem item = new JMenuItem(title);
        item.setAccelerator(
                KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx()));
        item.addActionListener(event -> action.run());
        return item;
    }
}
