package cordon.desktop.shell;

import cordon.desktop.edit.ModelEdits;
import cordon.desktop.state.Notice;
import cordon.desktop.state.ObservableValue;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.NewScenario;
import cordon.engine.scenario.write.ScenarioImport;
import cordon.engine.scenario.write.ScenarioTemplate;
import cordon.sdk.Description;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.TransferHandler;

/** Opens what the user picks or drops, and makes new scenarios. */
final class DocumentOpener {
    /** A table of data that waits for its model to be picked. */
    final ObservableValue<Optional<Path>> table = new ObservableValue<>(Optional.empty());

    private final Workspace workspace;
    private final Prompts prompts;
    private final DocumentTabs tabs;

    DocumentOpener(Workspace workspace, Prompts prompts, DocumentTabs tabs) {
        this.workspace = workspace;
        this.prompts = prompts;
        this.tabs = tabs;
    }

    void choose() {
        prompts.open(
                        "Open a scenario, a table, an SBML file or another program's input",
                        near(),
                        FileKind.SCENARIO,
                        false)
                .forEach(this::open);
    }

    void chooseTable() {
        prompts.open("Choose a table of cases, admissions or deaths", near(), FileKind.TABLE, false)
                .forEach(file -> table.set(Optional.of(file)));
    }

    /** Opens a scenario, takes a table, or offers to install a plugin or to import anything else. */
    void open(Path path) {
        if (tabs.showIfOpen(path.toAbsolutePath().normalize())) {
            return;
        }
        if (isScenario(path)) {
            tabs.add(OpenScenario.open(path, workspace, List.of()));
            return;
        }
        if (FileKind.isMap(path) && tabs.current.get().isPresent()) {
            tabs.current.get().orElseThrow().addMap(path);
            return;
        }
        if (FileKind.isTable(path)) {
            take(List.of(path));
            return;
        }
        if (GroovyPlugin.isOne(path) || String.valueOf(path.getFileName()).matches("(?i).*\\.jar")) {
            workspace.notice.set(Optional.of(Notice.of(
                    "Install " + path.getFileName()
                            + " as a plugin? A plugin is a program with all your rights, so install only what you trust.",
                    new Notice.Choice("Install", () -> workspace.plugins.install(path)),
                    new Notice.Choice("Cancel", () -> {}))));
            return;
        }
        PluginRegistry registry = workspace.registry.get();
        workspace.aside(
                "Not opened",
                () -> {
                    try {
                        return Optional.of(ScenarioImport.of(path, registry));
                    } catch (InputException notAnInput) {
                        if (!notAnInput.isBecauseOf(Problem.Cause.UNKNOWN_FORMAT)) {
                            throw notAnInput;
                        }
                        return Optional.<NewScenario>empty();
                    }
                },
                found -> found.ifPresentOrElse(imported -> offerImport(path, imported), () -> takeUnknown(path)));
    }

    void create(Description model) {
        create(model.id(), ScenarioTemplate.of(model));
    }

    /** Makes a scenario whose model is yet to be drawn. */
    void draw() {
        create("model", ModelEdits.BLANK).show("Model");
    }

    static boolean isScenario(Path path) {
        return String.valueOf(path.getFileName()).matches("(?i).*\\.ya?ml");
    }

    TransferHandler drops() {
        return new TransferHandler() {
            private static final long serialVersionUID = 1L;

            @Override
            public boolean canImport(TransferSupport drop) {
                return drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
            }

            @Override
            public boolean importData(TransferSupport drop) {
                try {
                    List<Path> files = ((List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor))
                            .stream().map(file -> ((File) file).toPath()).toList();
                    files.stream().filter(file -> !FileKind.isTable(file)).forEach(DocumentOpener.this::open);
                    take(files.stream().filter(FileKind::isTable).toList());
                    return true;
                } catch (IOException | UnsupportedFlavorException notFiles) {
                    return false;
                }
            }
        };
    }

    private void takeUnknown(Path path) {
        if (String.valueOf(path.getFileName()).matches("(?i).*\\.(txt|dat)(\\.gz)?")) {
            take(List.of(path));
        } else {
            workspace.say(
                    path.getFileName()
                            + " is not a scenario (.yaml), a table (.csv or .xlsx), an SBML model, or another program's input that Cordon knows.");
        }
    }

    private void take(List<Path> tables) {
        if (!tables.isEmpty()) {
            tabs.current.get().ifPresentOrElse(view -> view.offer(tables), () -> table.set(Optional.of(tables.get(0))));
        }
    }

    /** The scenario is named after the table that waits for it, and is put beside that. */
    private DocumentView create(String model, String text) {
        Optional<Path> waiting = table.get();
        Path name = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> (n == 1 ? "" : "-" + n) + ".yaml")
                .map(ending -> waiting.map(file -> file.resolveSibling(ScenarioFile.stem(file) + "-" + model + ending))
                        .orElse(Path.of("new-" + model + ending)))
                .filter(file -> !tabs.showIfOpen(file.toAbsolutePath().normalize()))
                .findFirst()
                .orElseThrow();
        DocumentView view = tabs.add(OpenScenario.of(new NewScenario(text), name, workspace));
        table.set(Optional.empty());
        waiting.ifPresent(view::addData);
        return view;
    }

    private void offerImport(Path path, NewScenario imported) {
        workspace.notice.set(Optional.of(Notice.of(
                path.getFileName()
                        + " is another program's input. Import it as a scenario? The original stays as it is.",
                new Notice.Choice(
                        "Import",
                        () -> tabs.add(OpenScenario.of(
                                imported, path.resolveSibling(ScenarioFile.stem(path) + ".yaml"), workspace))),
                new Notice.Choice("Cancel", () -> {}))));
    }

    private Path near() {
        return workspace.settings.recent().stream().findFirst().orElse(Path.of("."));
    }
}
