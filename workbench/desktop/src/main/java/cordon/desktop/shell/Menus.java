package cordon.desktop.shell;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.util.SystemInfo;
import cordon.desktop.edit.ScriptSnippet;
import cordon.desktop.setup.GroupSheets;
import cordon.desktop.setup.VariantSheets;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.Widgets;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import java.awt.KeyboardFocusManager;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import javax.swing.text.JTextComponent;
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
            Runnable manual,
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
                        () -> Stream.concat(
                                workspace.registry.get().models().stream()
                                        .map(InstalledModel::description)
                                        .map(model -> item(model.title(), null, () -> opener.create(model))),
                                Stream.of(item("Draw your own model", null, opener::draw)))),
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
                        view -> {
                            if (!TypedEdits.discardWithin(view.panel)) {
                                view.document.undo();
                            }
                        },
                        view -> view.document.texts.canUndo()),
                onView(
                        "Redo",
                        SystemInfo.isWindows
                                ? Widgets.shortcut(KeyEvent.VK_Y, 0)
                                : Widgets.shortcut(KeyEvent.VK_Z, SHIFT),
                        view -> view.document.redo(),
                        view -> view.document.texts.canRedo()),
                onText("Cut", KeyEvent.VK_X, JTextComponent::cut),
                onText("Copy", KeyEvent.VK_C, JTextComponent::copy),
                onText("Paste", KeyEvent.VK_V, JTextComponent::paste),
                onView("Find and replace...", Widgets.shortcut(KeyEvent.VK_F, 0), DocumentView::find)));
        Predicate<Scenario> mixes = scenario -> scenario.model() instanceof ScenarioModel.Compartmental;
        Predicate<Scenario> regional = scenario -> scenario.strata().hasRegions();
        Predicate<Scenario> grouped = scenario -> scenario.groups().count() > 1;
        bar.add(menu(
                "Add",
                onScenario("Data from a table...", scenario -> true, (view, scenario) -> view.pickData()),
                onScenario("Population by age...", mixes, (view, scenario) -> view.tables.pickPopulation()),
                onScenario(
                        "Group...", mixes, (view, scenario) -> new GroupSheets(view.open, view.sheets).add(scenario)),
                onScenario("Contact matrices...", grouped, (view, scenario) -> view.tables.pickContacts()),
                onScenario("Pasted contacts...", grouped, (view, scenario) -> view.tables.paste(scenario)),
                menu(
                        "Regions",
                        onScenario("Regions and their people...", mixes, (view, scenario) -> view.regions.pickPeople()),
                        onScenario("Commuters...", regional, (view, scenario) -> view.regions.pickCommuting()),
                        onScenario("Map...", regional, (view, scenario) -> view.pickMap()),
                        onScenario(
                                "A region's own value...", regional, (view, scenario) -> view.regions.local(scenario)),
                        onScenario(
                                "Travel limit",
                                ScriptSnippet.TRAVEL::suits,
                                (view, scenario) -> view.addPolicy(ScriptSnippet.TRAVEL))),
                onScenario(
                        "Lockdown",
                        ScriptSnippet.LOCKDOWN::suits,
                        (view, scenario) -> view.addPolicy(ScriptSnippet.LOCKDOWN)),
                onScenario(
                        "Vaccination",
                        ScriptSnippet.VACCINATION::suits,
                        (view, scenario) -> view.addPolicy(ScriptSnippet.VACCINATION)),
                onScenario(
                        "Variant...",
                        scenario -> true,
                        (view, scenario) -> new VariantSheets(view.open, view.sheets).edit(""))));
        bar.add(menu(
                "Run",
                onView("Read the files again and run", Widgets.shortcut(KeyEvent.VK_R, 0), view -> view.document.run()),
                onView("Stop", Widgets.shortcut(KeyEvent.VK_PERIOD, 0), DocumentView::stop, DocumentView::isBusy),
                onView("Fit", null, DocumentView::fit),
                onScenario(
                        "Forecast",
                        scenario -> scenario.source().has("observations"),
                        (shown, scenario) -> shown.forecast())));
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
        view.add(Widgets.named(
                onView("Data", Widgets.shortcut(KeyEvent.VK_D, SHIFT), shown -> shown.show("Data")), "Show Data"));
        bar.add(view);
        bar.add(menu(
                "Plugins",
                item("Installed and available", null, commands.plugins()),
                item("Install from a file...", null, commands.install())));
        bar.add(menu(
                "Help",
                item("Manual", KeyStroke.getKeyStroke(KeyEvent.VK_F1, 0), commands.manual()),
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
        JMenuItem item = Widgets.item(title, () -> {
            TypedEdits.enterWithin(tabs.pane);
            action.run();
        });
        item.setAccelerator(key);
        return item;
    }

    private JMenuItem onScenario(String title, Predicate<Scenario> suits, BiConsumer<DocumentView, Scenario> action) {
        return onView(
                title,
                null,
                view -> view.document.editable().ifPresent(scenario -> action.accept(view, scenario)),
                view -> view.document.editable().filter(suits).isPresent());
    }

    /** Returns an item for the text that has the keys. It leaves what is being typed as it is. */
    private static JMenuItem onText(String title, int key, Consumer<JTextComponent> action) {
        JMenuItem item = Widgets.item(title, () -> {
            if (KeyboardFocusManager.getCurrentKeyboardFocusManager().getPermanentFocusOwner()
                    instanceof JTextComponent text) {
                action.accept(text);
            }
        });
        item.setAccelerator(Widgets.shortcut(key, 0));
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
