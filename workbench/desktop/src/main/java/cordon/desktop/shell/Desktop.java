package cordon.desktop.shell;

import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
import cordon.engine.plugin.Installation;
import cordon.engine.scenario.read.ValueChange;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.swing.SwingUtilities;

/** Opens the window. */
public final class Desktop {
    private Desktop() {}

    /** Returns whether there is a display to open a window on. */
    public static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
        } catch (AWTError | LinkageError unreachable) {
            return false;
        }
    }

    /**
     * Shows the window, with a scenario if one is given, and returns when the user has closed it.
     *
     * @param changes are written into that scenario's text, unsaved
     */
    public static void show(
            Optional<Path> scenario,
            List<ValueChange> changes,
            List<Path> plugins,
            List<Path> dataFolders,
            Duration scriptTimeout)
            throws InterruptedException {
        CountDownLatch closed = new CountDownLatch(1);
        Workspace workspace = new Workspace(
                Installation.home(),
                Installation.plugins(),
                plugins,
                Installation.examples(),
                dataFolders,
                scriptTimeout,
                SwingUtilities::invokeLater);
        CompletableFuture.runAsync(
                        () -> {
                            // The scenario is read and run while the window is being built.
                            Optional<OpenScenario> first = scenario.filter(DocumentOpener::isScenario)
                                    .map(path -> OpenScenario.open(path, workspace, changes));
                            MainWindow.setLook(workspace.settings.number("dark", 0) == 1);
                            MainWindow window = new MainWindow(workspace, Dialogs::new, closed::countDown);
                            first.ifPresentOrElse(window.tabs::add, () -> scenario.ifPresent(window.opener::open));
                            window.frame.setVisible(true);
                        },
                        SwingUtilities::invokeLater)
                .join();
        closed.await();
        workspace.finish();
    }
}
