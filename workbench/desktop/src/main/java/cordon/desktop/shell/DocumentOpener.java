package cordon.desktop.shell;

import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.swing.TransferHandler;

/** Turns what the user names, drops or chooses into a document. */
record DocumentOpener(Workspace workspace, Prompts prompts, Predicate<Path> showIfOpen, Consumer<OpenScenario> show) {
    void choose() {
        prompts.open(
                        "Open a scenario, an SBML file or another program's input",
                        workspace.settings.recent().stream().findFirst().orElse(Path.of(".")),
                        true)
                .ifPresent(this::open);
    }

    void open(Path path) {
        if (showIfOpen.test(path.toAbsolutePath().normalize())) {
            return;
        }
        if (isScenario(path)) {
            show.accept(OpenScenario.open(path, workspace, List.of()));
            return;
        }
        PluginRegistry catalog = workspace.catalog.get();
        workspace.aside(
                "Not opened",
                () -> ScenarioImport.of(path, catalog),
                imported -> workspace.notice.set(Optional.of(Notice.of(
                        path.getFileName()
                                + " is another program's input. Import it as a scenario? The original stays as it is.",
                        new Notice.Choice(
                                "Import",
                                () -> show.accept(OpenScenario.of(
                                        imported, path.resolveSibling(ScenarioFile.stem(path) + ".yaml"), workspace))),
                        new Notice.Choice("Cancel", () -> {})))));
    }

    void create(Description model) {
        Path name = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> Path.of("new-" + model.id() + (n == 1 ? "" : "-" + n) + ".yaml"))
                .filter(file -> !showIfOpen.test(file.toAbsolutePath().normalize()))
                .findFirst()
                .orElseThrow();
        show.accept(OpenScenario.of(new NewScenario(ScenarioTemplate.of(model)), name, workspace));
    }

    static boolean isScenario(Path path) {
        return String.valueOf(path.getFileName()).matches("(?i).*\\.ya?ml");
    }

    /** Returns what opens the files that are dropped on a window. */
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
                    ((List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor))
                            .forEach(file -> open(((File) file).toPath()));
                    return true;
                } catch (IOException | UnsupportedFlavorException notFiles) {
                    return false;
                }
            }
        };
    }
}
