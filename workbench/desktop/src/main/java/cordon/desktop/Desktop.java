package cordon.desktop;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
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

    /** Shows the window, with a scenario if one is given, and returns when the user has closed it. */
    public static void show(Optional<Path> scenario, Workspace workspace) throws InterruptedException {
        CountDownLatch closed = new CountDownLatch(1);
        // The scenario is read and run while the window is being built.
        Optional<Document> first = scenario.map(path -> new Document(path, workspace, SwingUtilities::invokeLater));
        first.ifPresent(Document::run);
        CompletableFuture.runAsync(
                        () -> {
                            FlatLightLaf.setup();
                            MainWindow window = new MainWindow(workspace.withoutChanges(), closed::countDown);
                            first.ifPresent(window::add);
                            window.frame().setVisible(true);
                        },
                        SwingUtilities::invokeLater)
                .join();
        closed.await();
    }
}
