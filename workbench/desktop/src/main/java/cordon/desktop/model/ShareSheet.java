package cordon.desktop.model;

import cordon.desktop.edit.Draft;
import cordon.desktop.state.Document;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.plan.Experiment;
import cordon.engine.plugin.GroovyPlugin;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The form that packs a drawn model as a plugin. {@code chooseFolder} is given the folder to begin in. */
final class ShareSheet {
    private final Document document;
    private final SheetHost sheets;
    private final Function<Path, Optional<Path>> chooseFolder;
    // The id, the version and the folder that were last shared, so that a new release keeps its name.
    private List<String> last = List.of();

    ShareSheet(Document document, SheetHost sheets, Function<Path, Optional<Path>> chooseFolder) {
        this.document = document;
        this.sheets = sheets;
        this.chooseFolder = chooseFolder;
    }

    void open() {
        Sheet sheet = sheets.open("Share as a plugin");
        sheet.help(
                "This checks the model, and packs it as a jar that others can install. The present values become its defaults.");
        List<String> offered = last.isEmpty()
                ? List.of(
                        GroovyPlugin.idFor(document.path()),
                        GroovyPlugin.FIRST_VERSION,
                        document.path().resolveSibling("shared-models").toString())
                : last;
        JTextField id = sheet.text("Id", offered.get(0));
        JTextField version = sheet.text("Version", offered.get(1));
        JTextField folder = sheet.text("Folder", offered.get(2));
        JPanel browse = Widgets.clear("insets 0", "");
        browse.add(Widgets.quiet(
                "Choose...",
                "Choose the folder",
                () -> chooseFolder
                        .apply(document.path().resolveSibling(""))
                        .ifPresent(chosen -> folder.setText(chosen.toString()))));
        sheet.add(browse);
        sheet.help("The folder becomes a catalog, from which colleagues can install and update the plugin.");
        sheet.submit("Share", answer -> {
            last = List.of(id.getText(), version.getText(), folder.getText());
            Optional<Experiment> ready = document.state.get().ready();
            try {
                if (ready.isEmpty()) {
                    throw Draft.refusal("", "The scenario must run first.");
                }
                document.workspace.plugins.share(
                        ready.get().file(),
                        id.getText().strip(),
                        version.getText().strip(),
                        document.path().resolveSibling(folder.getText().strip()),
                        answer);
            } catch (InputException | InvalidPathException refused) {
                answer.accept(Optional.of(
                        refused instanceof InputException input
                                ? input.problems().get(0)
                                : Problem.error(Location.of("Folder"), "That cannot be a folder's name.", "")));
            }
        });
    }
}
