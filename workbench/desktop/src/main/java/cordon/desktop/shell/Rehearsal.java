package cordon.desktop.shell;

import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
import cordon.engine.intervention.script.ScenarioScripts;
import java.awt.BorderLayout;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Opens a scenario and paints its first chart without a screen, so that a class-data archive holds what the window loads. */
public final class Rehearsal {
    private static final int LONGEST_SECONDS = 10;

    private Rehearsal() {}

    /** Returns whether the chart was painted. */
    public static boolean open(Path scenario) {
        Workspace workspace = Desktop.workspace(List.of(), List.of(), ScenarioScripts.DEFAULT_TIMEOUT);
        CompletableFuture<Boolean> painted = new CompletableFuture<>();
        SwingUtilities.invokeLater(() -> {
            try {
                show(scenario, workspace, painted);
            } catch (RuntimeException | LinkageError | InternalError cannotDraw) {
                painted.complete(false);
            }
        });
        return painted.completeOnTimeout(false, LONGEST_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private static void show(Path scenario, Workspace workspace, CompletableFuture<Boolean> painted) {
        MainWindow.setLook(false);
        JRootPane root = new JRootPane();
        Prompts prompts = new Dialogs(root);
        DocumentTabs tabs = new DocumentTabs(prompts);
        Runnable nothing = () -> {};
        root.setJMenuBar(new Menus(
                        workspace,
                        tabs,
                        new Menus.Commands(
                                new DocumentOpener(workspace, prompts, tabs),
                                nothing,
                                nothing,
                                nothing,
                                dark -> {},
                                nothing,
                                nothing))
                .bar);
        root.getContentPane().add(tabs.pane);
        OpenScenario open = OpenScenario.open(scenario, workspace, List.of());
        DocumentView view = tabs.add(open);
        // A panel stands in for the frame, which cannot be made without a screen.
        JPanel stage = new JPanel(new BorderLayout());
        stage.add(root);
        stage.setSize(1280, 800);
        stage.addNotify();
        BufferedImage picture = new BufferedImage(1280, 800, BufferedImage.TYPE_INT_RGB);
        new Timer(100, tick -> {
                    stage.validate();
                    stage.paint(picture.createGraphics());
                    if (!view.chart().charts().isEmpty()) {
                        painted.complete(true);
                    }
                })
                .start();
    }
}
