package cordon.desktop.shell;

import cordon.desktop.state.DocumentState;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.Workspace;
import cordon.engine.intervention.script.ScenarioScripts;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.JSlider;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Opens a scenario, paints its chart and moves a slider without a screen, so that a class-data archive holds what the window loads. */
public final class Rehearsal {
    private static final int LONGEST_SECONDS = 10;

    private Rehearsal() {}

    /** Returns whether the chart of the moved slider was painted. */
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
        Timer ticks = new Timer(100, null);
        ticks.addActionListener(tick -> {
            stage.validate();
            stage.paint(picture.createGraphics());
            if (view.chart().charts().isEmpty()
                    || !view.chart().isCurrent()
                    || open.document.state.get().phase() != DocumentState.Phase.DONE) {
                return;
            }
            if (open.edits.hasChanges()) {
                ticks.stop();
                painted.complete(true);
            } else {
                sliders(root).findFirst().ifPresent(slider -> {
                    // A text field that is shown asks for its place on the screen when it changes.
                    view.sheets.panel.setVisible(false);
                    slider.setValueIsAdjusting(true);
                    slider.setValue(slider.getValue() + 1);
                });
            }
        });
        ticks.start();
    }

    private static Stream<JSlider> sliders(Component component) {
        return component instanceof JSlider slider
                ? Stream.of(slider)
                : component instanceof Container parent
                        ? Stream.of(parent.getComponents()).flatMap(Rehearsal::sliders)
                        : Stream.empty();
    }
}
