package cordon.app;

import cordon.charts.ChartSheet;
import cordon.charts.RunOverview;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.ResultFolder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws {@code chart.png} on another thread. A machine that cannot draw still gets its other files. */
public final class ChartFile {
    private final CompletableFuture<byte[]> png;

    public ChartFile(Supplier<BufferedImage> picture) {
        png = CompletableFuture.supplyAsync(() -> ChartSheet.png(picture.get()), ChartFile::inBackground);
    }

    /** Readies the graphics. If a chart is {@code due}, they are loaded while the scenario is read and run. */
    public static void warmUp(boolean due) {
        // Drawing needs no display, and must not fail because DISPLAY names one that has gone.
        System.setProperty("java.awt.headless", "true");
        if (due) {
            inBackground(RunOverview::warmUp);
        }
    }

    /** Writes the file, and returns some warnings, followed by the one that says why there is no file. */
    public List<Problem> write(ResultFolder folder, List<Problem> warnings) throws IOException {
        return Stream.concat(warnings.stream(), write(folder.file("chart.png")).stream())
                .toList();
    }

    private List<Problem> write(Path file) throws IOException {
        try {
            Files.write(file, png.join());
            return List.of();
        } catch (CompletionException e) {
            return List.of(
                    Problem.warning(
                            Location.of("chart.png"),
                            "the chart could not be drawn: " + e.getCause(),
                            "Charts need a font and Java's graphics libraries; on Debian, install fontconfig and fonts-dejavu-core."));
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "chart");
        thread.setDaemon(true);
        thread.start();
    }
}
