package cordon.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that counts runs. It appears once the work has proved to be long, and leaves nothing behind. */
final class ProgressDisplay implements AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter screen;
    private final boolean visible;
    private final long began = System.nanoTime();
    private long expected;
    private long done;
    private long statusAt;
    private @Nullable ProgressBar bar;

    private final Duration patience;

    ProgressDisplay(PrintWriter screen, boolean visible, Duration patience) {
        this.patience = patience;
        this.screen = screen;
        this.visible = visible;
    }

    @SuppressWarnings("SystemConsoleNull")
    static boolean isOnTerminal() {
        Object console = System.console();
        try {
            // From Java 22 there may be a console though the output is redirected, and it has a method to tell.
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    synchronized void expect(long runs) {
        expected += runs;
    }

    synchronized void step(int runs) {
        done += runs;
        if (bar == null && visible && done < expected && System.nanoTime() - began > patience.toNanos()) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Runs")
                    .setInitialMax(expected)
                    .startsFrom(done, Duration.ofNanos(System.nanoTime() - began))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(150)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.maxHint(expected).stepTo(done);
        }
    }

    /** Shows a line in place of a bar, for work whose length is not known. */
    synchronized void status(String line) {
        long elapsed = System.nanoTime() - began;
        if (visible && elapsed > patience.toNanos() && elapsed - statusAt > 100_000_000) {
            statusAt = elapsed;
            draw((elapsed / 1_000_000_000 + " s: " + line + " ".repeat(WIDTH)).substring(0, WIDTH));
        }
    }

    /** Removes the bar, so that something else can be printed. More work brings it back. */
    synchronized void clear() {
        if (bar != null) {
            bar.close();
        }
        if (bar != null || statusAt > 0) {
            draw(" ".repeat(WIDTH) + "\r");
        }
        bar = null;
        statusAt = 0;
    }

    @Override
    public void close() {
        clear();
    }

    private void draw(String line) {
        screen.print("\r" + line);
        screen.flush();
    }
}
