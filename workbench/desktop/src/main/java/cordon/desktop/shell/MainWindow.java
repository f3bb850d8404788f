package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.help.ManualView;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.WindowSettings;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.Widgets;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import net.miginfocom.swing.MigLayout;

/** The frame: its menus, its tabs, and where it stands on the screen. */
final class MainWindow {
    final JFrame frame = new JFrame("Cordon");
    final DocumentTabs tabs;
    final DocumentOpener opener;
    final Runnable quit;
    private final Workspace workspace;
    private Optional<ManualView> manual = Optional.empty();
    private Optional<JScrollPane> plugins = Optional.empty();

    MainWindow(Workspace workspace, Function<Component, Prompts> dialogs, Runnable onClosed) {
        this.workspace = workspace;
        Prompts prompts = dialogs.apply(frame);
        tabs = new DocumentTabs(prompts);
        opener = new DocumentOpener(workspace, prompts, tabs);
        StartView start = new StartView(workspace, opener);
        Runnable listPlugins = () -> showPlugins(prompts);
        Runnable showStart = () -> tabs.show("Start", start.panel);
        opener.table.listen(table -> table.ifPresent(waiting -> showStart.run()));

        quit = () -> tabs.closeAll(() -> {
            remember();
            frame.dispose();
            onClosed.run();
        });
        frame.setJMenuBar(new Menus(
                        workspace,
                        tabs,
                        new Menus.Commands(
                                opener,
                                showStart,
                                listPlugins,
                                () -> {
                                    listPlugins.run();
                                    PluginsView.install(workspace, prompts);
                                },
                                this::darken,
                                () -> showManual(prompts),
                                quit))
                .bar);
        tabs.pane.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, actions());
        tabs.current.listen(view -> {
            String title =
                    view.map(open -> open.document.path().getFileName() + " - ").orElse("") + "Cordon";
            if (!title.equals(frame.getTitle())) {
                frame.setTitle(title);
            }
            SwingUtilities.invokeLater(() -> {
                if (tabs.pane.getTabCount() == 0) {
                    showStart.run();
                } else if (view.isPresent() && view.equals(tabs.current.get())) {
                    tabs.pane.remove(start.panel);
                }
            });
        });
        frame.add(NoticeBar.of(workspace.notice).panel, BorderLayout.NORTH);
        frame.add(tabs.pane);
        frame.setTransferHandler(opener.drops());
        frame.setIconImages(
                IntStream.of(16, 32, 64, 128).mapToObj(ProgramIcon::of).toList());
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                quit.run();
            }
        });
        place();
        OpenScenario.recover(workspace, tabs::add);
    }

    static void setLook(boolean dark) {
        FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
        // FlatLaf would swap the event queue for each submenu, and a result posted during the swap back is lost.
        UIManager.put("Menu.useSafeTriangle", false);
        UIManager.put(
                "Table.background",
                new javax.swing.plaf.ColorUIResource(Widgets.theme().paper()));
        UIManager.put(
                "TableHeader.background",
                new javax.swing.plaf.ColorUIResource(Widgets.theme().paper()));
    }

    void darken(boolean dark) {
        setLook(dark);
        FlatLaf.updateUI();
        workspace.settings.put(Map.of("dark", dark ? 1 : 0));
    }

    private void showPlugins(Prompts prompts) {
        plugins =
                plugins.or(() -> Optional.of(Widgets.column(new PluginsView(workspace, prompts, opener, tabs).panel)));
        tabs.show("Plugins", plugins.get());
    }

    private void showManual(Prompts prompts) {
        manual = manual.or(() -> Optional.of(new ManualView(
                workspace, address -> workspace.aside("The link", () -> prompts.browse(address), shown -> {}))));
        tabs.show("Manual", manual.get().panel);
    }

    private JPanel actions() {
        JButton run = Widgets.button("Run", () -> tabs.current.get().ifPresent(view -> view.document.run()));
        JButton stop = Widgets.button("Stop", () -> tabs.current.get().ifPresent(DocumentView::stop));
        JButton fit = Widgets.button("Fit...", () -> tabs.current.get().ifPresent(DocumentView::fit));
        JPanel actions = new JPanel(new MigLayout("insets 3 0 3 8, gap 6, fillx", "push[][][]"));
        Stream.of(run, stop, fit).forEach(actions::add);
        tabs.current.listen(view -> {
            Stream.of(run, stop, fit).forEach(button -> button.setVisible(view.isPresent()));
            stop.setEnabled(view.filter(DocumentView::isBusy).isPresent());
        });
        return actions;
    }

    private void place() {
        WindowSettings settings = workspace.settings;
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setMinimumSize(
                new Dimension(Math.min(screen.width, UIScale.scale(900)), Math.min(screen.height, UIScale.scale(560))));
        frame.setSize(
                Math.min(screen.width, settings.number("width", UIScale.scale(1280))),
                Math.min(screen.height, settings.number("height", UIScale.scale(800))));
        Point corner = new Point(settings.number("x", Integer.MAX_VALUE / 2), settings.number("y", 0));
        // The screen that it was on may be gone.
        if (Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices())
                .anyMatch(device ->
                        device.getDefaultConfiguration().getBounds().contains(corner.x + 40, corner.y + 20))) {
            frame.setLocation(corner);
        } else {
            frame.setLocationRelativeTo(null);
        }
        frame.setExtendedState(settings.number("maximized", 0) == 1 ? Frame.MAXIMIZED_BOTH : Frame.NORMAL);
    }

    private void remember() {
        workspace.settings.put(
                frame.getExtendedState() == Frame.MAXIMIZED_BOTH
                        ? Map.of("maximized", 1)
                        : Map.of(
                                "maximized",
                                0,
                                "x",
                                frame.getX(),
                                "y",
                                frame.getY(),
                                "width",
                                frame.getWidth(),
                                "height",
                                frame.getHeight()));
    }
}
