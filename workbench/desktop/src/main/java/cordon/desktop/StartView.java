package cordon.desktop;

import cordon.engine.catalog.Installation;
import cordon.engine.reader.ScenarioFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import net.miginfocom.swing.MigLayout;

/** What the window shows when no scenario is open: the examples, and a way to open a file. */
final class StartView {
    private final JPanel panel = new JPanel(new MigLayout("wrap, align center center, gapy 6", "[360!, fill]"));

    StartView(Consumer<Path> open, Runnable choose) {
        panel.add(Widgets.label("Cordon", "font: +16 bold"));
        panel.add(Widgets.faint("Open a scenario, or begin with an example."), "gapbottom 12");
        panel.add(Widgets.button("Open a scenario...", "Open", choose), "gapbottom 12");
        new Thread(
                        () -> {
                            File[] files = Installation.examples()
                                    .toFile()
                                    .listFiles((folder, name) -> name.endsWith(".yaml"));
                            List<Path> examples = files == null
                                    ? List.of()
                                    : Stream.of(files)
                                            .map(File::toPath)
                                            .sorted()
                                            .toList();
                            SwingUtilities.invokeLater(() -> {
                                examples.forEach(example -> panel.add(Widgets.button(
                                        ScenarioFile.stem(example),
                                        ScenarioFile.stem(example),
                                        () -> open.accept(example))));
                                panel.revalidate();
                            });
                        },
                        "examples")
                .start();
    }

    JComponent component() {
        return panel;
    }
}
