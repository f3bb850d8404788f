package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.app.run.ModelViews;
import cordon.charts.FlowDiagram;
import cordon.desktop.state.Notice;
import cordon.desktop.state.PluginJobs;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.Release;
import cordon.sdk.Description;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** The plugins that are here, each with its models or the reason why it is left out, and those that the catalogs offer. */
final class PluginsView {
    private static final int MOST_OFFERS = 50;

    final JPanel panel = Widgets.paper("insets 24, wrap, fillx, gapy 8, hidemode 3", "[grow, fill]", "");

    private final Workspace workspace;
    private final PluginJobs jobs;
    private final DocumentOpener opener;
    private final DocumentTabs tabs;
    private final JPanel here = list();
    private final JPanel offered = list();
    private final JPanel catalogs = list();
    private final JLabel activity = Widgets.named(Widgets.faint(""), "Activity");
    private final JTextField word = Widgets.named(new JTextField(16), "Search the catalogs");

    PluginsView(Workspace workspace, Prompts prompts, DocumentOpener opener, DocumentTabs tabs) {
        this.workspace = workspace;
        this.jobs = workspace.plugins;
        this.opener = opener;
        this.tabs = tabs;
        panel.add(Widgets.label("Plugins", "font: +6 bold"), "split 3");
        panel.add(activity, "growx 0, wmin 0");
        panel.add(Widgets.button("Install from a file...", () -> install(workspace, prompts)), "growx 0");
        panel.add(
                Widgets.help(
                        "A plugin is a program with all your rights. Install only what you trust. You can also drop a jar here. Yours are kept in "
                                + jobs.folder.folder() + "."),
                "wmin 0");

        JTextField address = Widgets.named(new JTextField(), "A catalog's address");
        address.putClientProperty(
                FlatClientProperties.PLACEHOLDER_TEXT, "A catalog: a folder, or an address that begins with https://");
        Runnable add = () -> {
            if (!address.getText().isBlank()) {
                jobs.addCatalog(address.getText().strip());
                address.selectAll();
            }
        };
        address.addActionListener(event -> add.run());
        word.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Search");
        Widgets.onTyping(word, this::showOffers);
        panel.add(Widgets.label("Available", "font: +2 bold"), "split 3, gaptop 10");
        panel.add(word, "growx 0");
        panel.add(Widgets.button("Check the catalogs", jobs::search), "growx 0, wrap");
        panel.add(offered, "wmin 0");
        panel.add(catalogs, "wmin 0");
        panel.add(address, "split 2, wmin 0");
        panel.add(Widgets.button("Add the catalog", add), "growx 0");
        panel.add(Widgets.label("On this computer", "font: +2 bold"), "gaptop 14");
        panel.add(here, "wmin 0");

        workspace.registry.listen(this::showPlugins);
        jobs.offers.listen(offers -> showOffers());
        jobs.catalogs.listen(this::showCatalogs);
        jobs.activity.listen(activity::setText);
        Widgets.whileShown(panel, jobs::listCatalogs);
    }

    static void install(Workspace workspace, Prompts prompts) {
        prompts.open("Install a plugin", Path.of("."), FileKind.PLUGIN, false).forEach(workspace.plugins::install);
    }

    private static JPanel list() {
        return Widgets.clear("insets 0, wrap, fillx, gapy 6, hidemode 3", "[grow, fill]");
    }

    private static JPanel row() {
        return Widgets.clear("insets 0, fillx, gapy 3", "[grow, fill][]");
    }

    private void showCatalogs(List<Catalog> all) {
        catalogs.removeAll();
        for (Catalog catalog : all) {
            JPanel row = row();
            row.add(Widgets.faint("Catalog: " + catalog), "wmin 0");
            row.add(Widgets.quiet("Remove", "Remove the catalog " + catalog, () -> jobs.removeCatalog(catalog)));
            catalogs.add(row, "wmin 0");
        }
        showOffers();
    }

    private void showOffers() {
        offered.removeAll();
        PluginRegistry registry = workspace.registry.get();
        List<Release> found = jobs.offers.get().orElse(List.of()).stream()
                .filter(release -> release.mentions(word.getText().strip()))
                .toList();
        word.setVisible(jobs.offers.get().filter(all -> all.size() > 3).isPresent());
        for (Release release : found.subList(0, Math.min(found.size(), MOST_OFFERS))) {
            Optional<PluginJar> installed = registry.plugin(release.id());
            String verb = installed.isEmpty() ? "Install" : "Update";
            JPanel row = row();
            row.add(Widgets.label(release.id() + " " + release.version(), "font: bold"), "wmin 0");
            row.add(
                    release.runsHere()
                                    && installed
                                            .map(jar -> release.isNewerThan(jar) && jobs.folder.holds(jar))
                                            .orElse(true)
                            ? Widgets.named(
                                    Widgets.button(
                                            verb
                                                    + installed
                                                            .map(jar -> " from " + jar.version())
                                                            .orElse(""),
                                            () -> jobs.install(release)),
                                    verb + " " + release.id())
                            : Widgets.faint(release.standing(registry)),
                    "right, wrap");
            row.add(
                    Widgets.named(
                            Widgets.help(release.description().replaceFirst("^(.{400}).+", "$1...")),
                            "About " + release.id()),
                    "span, wmin 0");
            offered.add(row, "wmin 0");
        }
        if (found.isEmpty() || found.size() > MOST_OFFERS) {
            offered.add(
                    Widgets.help(
                            found.size() > MOST_OFFERS
                                    ? "There are more. Search for a word."
                                    : jobs.offers.get().isPresent()
                                            ? "The catalogs offer nothing"
                                                    + (word.getText().isBlank() ? "." : " with that word.")
                                            : jobs.catalogs.get().isEmpty()
                                                    ? "Cordon has no catalog of its own. Add a colleague's below."
                                                    : "Check the catalogs to see what they offer, and what has an update."),
                    "wmin 0");
        }
        Widgets.refresh(panel);
    }

    private void showPlugins(PluginRegistry registry) {
        here.removeAll();
        registry.jars().stream()
                .sorted(Comparator.comparing(jar -> jar.file().startsWith(workspace.bundled)))
                .forEach(jar -> {
                    JPanel row = Widgets.clear("insets 0, fillx, gapy 3, hidemode 3", "[grow, fill][]");
                    row.add(Widgets.label(jar.id() + " " + jar.version(), "font: bold"), "wmin 0");
                    row.add(
                            jobs.folder.holds(jar)
                                    ? Widgets.named(Widgets.button("Remove", () -> remove(jar)), "Remove " + jar.id())
                                    : Widgets.faint(
                                            jar.file().startsWith(workspace.bundled)
                                                    ? "comes with Cordon"
                                                    : "from --plugins"),
                            "right, wrap");
                    jar.models()
                            .forEach(id ->
                                    addModel(registry.model(id, Location.of(id)).description(), registry, row));
                    for (Problem fault : jar.faults()) {
                        JTextArea reason = Widgets.named(Widgets.paragraph(Notice.line(fault)), "Fault of " + jar.id());
                        reason.putClientProperty(FlatClientProperties.STYLE, "foreground: $Actions.Red");
                        row.add(reason, "span, wmin 0");
                    }
                    here.add(new JSeparator());
                    here.add(row, "wmin 0");
                });
        showOffers();
    }

    private void addModel(Description model, PluginRegistry registry, JPanel row) {
        AsyncImagePanel diagram = new AsyncImagePanel("Diagram of " + model.id());
        diagram.setVisible(false);
        JTextArea key = Widgets.help("");
        key.setVisible(false);
        row.add(Widgets.faint(model.id() + ": " + model.title()), "wmin 0");
        row.add(
                Widgets.quiet("Diagram", "Show the diagram of " + model.id(), () -> {
                    diagram.setVisible(!diagram.isVisible());
                    key.setVisible(false);
                    if (diagram.isVisible()) {
                        workspace.aside("The diagram", () -> ModelViews.example(model, registry), plan -> {
                            FlowDiagram flows =
                                    new FlowDiagram(plan.scenario().model(), ModelViews.arrows(plan), Widgets.theme());
                            key.setText(String.join("\n", flows.key()));
                            key.setVisible(diagram.isVisible() && !flows.key().isEmpty());
                            diagram.show((canvas, width, height, scale) -> {
                                flows.draw(canvas, width, height);
                                return () -> {};
                            });
                        });
                    }
                    Widgets.refresh(panel);
                }),
                "right, split 2");
        row.add(
                Widgets.named(
                        Widgets.button("New scenario", () -> opener.create(model)), "New scenario of " + model.id()),
                "wrap");
        row.add(diagram, "span, growx, wmin 0, h 220!");
        row.add(key, "span, growx, wmin 0");
    }

    private void remove(PluginJar jar) {
        List<String> users = tabs.documents().stream()
                .filter(document -> document.state.get().file().stream()
                        .flatMap(file -> file.plugins().stream())
                        .anyMatch(used -> used.id().equals(jar.id())))
                .map(document -> String.valueOf(document.path().getFileName()))
                .toList();
        if (users.isEmpty()) {
            jobs.remove(jar);
        } else {
            workspace.notice.set(Optional.of(Notice.of(
                    Wording.list(users) + " cannot run without " + jar.id() + ". Remove it all the same?",
                    new Notice.Choice("Remove it", () -> jobs.remove(jar)),
                    new Notice.Choice("Keep it", () -> {}))));
        }
    }
}
