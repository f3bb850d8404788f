package cordon.desktop.shell;

import com.formdev.flatlaf.util.SystemInfo;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
import cordon.engine.intervention.script.ScriptStart;
import cordon.engine.plugin.Installation;
import cordon.engine.scenario.read.ValueChange;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.Taskbar;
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
        // The look is set up while the plugins load.
        SwingUtilities.invokeLater(() -> MainWindow.setLook(Workspace.isDark(Installation.home())));
        Workspace workspace = workspace(plugins, dataFolders, scriptTimeout);
        scenario.ifPresent(ScriptStart::warmUpFor);
        CompletableFuture.runAsync(
                        () -> {
                            // The scenario is read and run while the window is being built.
                            Optional<OpenScenario> first = scenario.filter(DocumentOpener::isScenario)
                                    .map(path -> OpenScenario.open(path, workspace, changes));

                            MainWindow window = new MainWindow(workspace, Dialogs::new, closed::countDown);
                            first.ifPresentOrElse(window.tabs::add, () -> scenario.ifPresent(window.opener::open));
                            window.frame.setVisible(true);
                            joinDock(window);
                        },
                        SwingUtilities::invokeLater)
                .join();
        closed.await();
        workspace.finish();
    }

    static Workspace workspace(List<Path> plugins, List<Path> dataFolders, Duration scriptTimeout) {
        return new Workspace(
                Installation.home(),
                Installation.plugins(),
                plugins,
                Installation.examples(),
                dataFolders,
                scriptTimeout,
                SwingUtilities::invokeLater);
    }

    /** Gives a Dock the icon, and lets its Quit ask about unsaved work as the menu's does. */
    private static void joinDock(MainWindow window) {
        if (!SystemInfo.isMacOS) {
            return;
        }
        Taskbar.getTaskbar().setIconImage(ProgramIcon.of(256));
        java.awt.Desktop.getDesktop().setQuitHandler((event, response) -> {
            // The program ends by itself once the window has closed and its files are written.
            response.cancelQuit();
            SwingUtilities.invokeLater(window.quit);
        });
    }
}
