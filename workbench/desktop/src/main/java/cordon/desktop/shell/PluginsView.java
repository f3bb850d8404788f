package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Notice;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.sdk.Description;
import java.nio.file.Path;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTextArea;

/** The plugins, each with its models or the reason why it is left out. */
final class PluginsView {
    final JPanel panel = Widgets.paper("insets 24, wrap, fillx, gapy 8", "[grow, fill]", "");
    private final Workspace workspace;
    private final Prompts prompts;
    private final DocumentOpener opener;

    PluginsView(Workspace workspace, Prompts prompts, DocumentOpener opener) {
        this.workspace = workspace;
        this.prompts = prompts;
        this.opener = opener;
        workspace.registry.listen(this::show);
    }

    void install() {
        install(workspace, prompts);
    }

    static void install(Workspace workspace, Prompts prompts) {
        prompts.open("Install a plugin", Path.of("."), FileKind.PLUGIN, false).forEach(workspace::install);
    }

    private void show(PluginRegistry registry) {
        panel.removeAll();
        panel.add(Widgets.label("Plugins", "font: +6 bold"), "split 2");
        panel.add(Widgets.button("Install from a jar...", this::install), "growx 0");
        panel.add(
                Widgets.help(
                        "A plugin is a program with all your rights. Install only what you trust. Yours are kept in "
                                + workspace.plugins.folder() + "."),
                "wmin 0");
        for (PluginJar jar : registry.jars()) {
            boolean own = workspace.plugins.holds(jar);
            JPanel row = Widgets.clear("insets 0, fillx, gapy 3", "[grow, fill][]");
            row.add(Widgets.label(jar.id() + " " + jar.version(), "font: bold"), "wmin 0");
            row.add(
                    own
                            ? Widgets.named(Widgets.button("Remove", () -> workspace.remove(jar)), "Remove " + jar.id())
                            : Widgets.faint(
                                    jar.file().startsWith(workspace.bundled) ? "comes with Cordon" : "from --plugins"),
                    "right, wrap");
            for (String id : jar.models()) {
                Description model = registry.model(id, Location.of(id)).description();
                row.add(Widgets.faint(id + ": " + model.title()), "wmin 0");
                row.add(
                        Widgets.named(
                                Widgets.button("New scenario", () -> opener.create(model)), "New scenario of " + id),
                        "right, wrap");
            }
            for (Problem fault : jar.faults()) {
                JTextArea reason = Widgets.named(Widgets.paragraph(Notice.line(fault)), "Fault of " + jar.id());
                reason.putClientProperty(FlatClientProperties.STYLE, "foreground: $Actions.Red");
                row.add(reason, "span, wmin 0");
            }
            panel.add(new JSeparator());
            panel.add(row, "wmin 0");
        }
        Widgets.refresh(panel);
    }
}
