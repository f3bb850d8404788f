package cordon.desktop.shell;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.util.SystemInfo;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.Widgets;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** The menu bar. An item that needs a scenario is enabled only when it applies to the one in front. */
final class Menus {
    private static final int SHIFT = InputEvent.SHIFT_DOWN_MASK;

    final JMenuBar bar = new JMenuBar();
    private final DocumentTabs tabs;

    /** What the menus do beyond one scenario. */
    record Commands(
            DocumentOpener opener,
            Runnable start,
            Runnable plugins,
            Runnable install,
            Consumer<Boolean> dark,
            Runnable quit) {}

    Menus(Workspace workspace, DocumentTabs tabs, Commands commands) {
        this.tabs = tabs;
        DocumentOpener opener = commands.opener();
        JMenu export = menu(
                "Export",
                onView("Chart as PNG...", null, view -> view.exports.chart(false)),
                onView("Chart as SVG...", null, view -> view.exports.chart(true)),
                onView("Results as CSV...", null, view -> view.exports.results()),
                onView("Report as HTML...", null, view -> view.exports.report()),
                onView("Animation as GIF...", null, view -> view.exports.animation()));
        bar.add(menu(
                "File",
                filled(
                        "New",
                        () -> workspace.catalog.get().models().stream()
                                .map(InstalledModel::description)
                                .map(model ->
                                        item(model.id() + ": " + model.title(), null, () -> opener.create(model)))),
                item("Open...", Widgets.shortcut(KeyEvent.VK_O, 0), opener::choose),
                filled(
                        "Open recent",
                        () -> workspace.settings.recent().stream()
                                .map(file -> item(file.toString(), null, () -> opener.open(file)))),
                item("Examples", Widgets.shortcut(KeyEvent.VK_N, 0), commands.start()),
                onView("Save", Widgets.shortcut(KeyEvent.VK_S, 0), view -> view.exports.save(false, () -> {})),
                onView("Save as...", Widgets.shortcut(KeyEvent.VK_S, SHIFT), view -> view.exports.save(true, () -> {})),
                export,
                item("Close", Widgets.shortcut(KeyEvent.VK_W, 0), () -> tabs.close(tabs.pane.getSelectedComponent())),
                item("Quit", Widgets.shortcut(KeyEvent.VK_Q, 0), commands.quit())));
        bar.add(menu(
                "Edit",
                onView(
                        "Undo",
                        Widgets.shortcut(KeyEvent.VK_Z, 0),
                        view -> view.document.undo(),
                        view -> view.document.texts.canUndo()),
                onView(
                        "Redo",
                        SystemInfo.isWindows
                                ? Widgets.shortcut(KeyEvent.VK_Y, 0)
                                : Widgets.shortcut(KeyEvent.VK_Z, SHIFT),
                        view -> view.document.redo(),
                        view -> view.document.texts.canRedo())));
        bar.add(menu(
                "Run",
                onView("Read the files again and run", Widgets.shortcut(KeyEvent.VK_R, 0), view -> view.document.run()),
                onView("Stop", Widgets.shortcut(KeyEvent.VK_PERIOD, 0), DocumentView::stop, DocumentView::isBusy),
                onView("Fit", null, DocumentView::fit)));
        JCheckBoxMenuItem dark = Widgets.named(new JCheckBoxMenuItem("Dark theme", FlatLaf.isLafDark()), "Dark theme");
        dark.addActionListener(event -> commands.dark().accept(dark.isSelected()));
        JMenu view = menu("View", dark);
        view.addSeparator();
        List<String> pages =
                List.of("Setup", "YAML", "Scripts", "Curves", "Compare", "Map", "Table", "Model", "Fit", "Study");
        for (int p = 0; p < pages.size(); p++) {
            String page = pages.get(p);
            view.add(Widgets.named(
                    onView(page, Widgets.shortcut(KeyEvent.VK_0 + (p + 1) % 10, 0), shown -> shown.show(page)),
                    "Show " + page));
        }
        bar.add(view);
        bar.add(menu(
                "Plugins",
                item("List", null, commands.plugins()),
                item("Install from a jar...", null, commands.install())));
        bar.add(menu(
                "Help",
                item(
                        "Where the manual is",
                        null,
                        () -> workspace.say("The manual is in " + workspace.examples.resolveSibling("docs")
                                + ". Begin with window.md.")),
                item(
                        "About Cordon",
                        null,
                        () -> workspace.say("Cordon " + Installation.version()
                                + ", an epidemic simulation workbench, on Java " + Runtime.version() + "."))));
    }

    private JMenuItem onView(String title, @Nullable KeyStroke key, Consumer<DocumentView> action) {
        return onView(title, key, action, view -> true);
    }

    private JMenuItem onView(
            String title, @Nullable KeyStroke key, Consumer<DocumentView> action, Predicate<DocumentView> applies) {
        JMenuItem item = item(title, key, () -> tabs.current.get().ifPresent(action));
        tabs.current.listen(view -> item.setEnabled(view.filter(applies).isPresent()));
        return item;
    }

    private JMenuItem item(String title, @Nullable KeyStroke key, Runnable action) {
        JMenuItem item = Widgets.named(Widgets.plain(new JMenuItem()), title);
        item.setText(title);
        item.setAccelerator(key);
        item.addActionListener(event -> {
            TypedEdits.enterWithin(tabs.pane);
            action.run();
        });
        return item;
    }

    private static JMenu menu(String title, JMenuItem... items) {
        JMenu menu = Widgets.named(new JMenu(title), title + " menu");
        menu.setMnemonic(title.charAt(0));
        Stream.of(items).forEach(menu::add);
        return menu;
    }

    /** Returns a menu whose items are made each time that it opens. */
    private static JMenu filled(String title, Supplier<Stream<JMenuItem>> items) {
        JMenu menu = menu(title);
        menu.addItemListener(event -> {
            if (menu.isSelected()) {
                menu.removeAll();
                items.get().forEach(menu::add);
            }
        });
        return menu;
    }
}
