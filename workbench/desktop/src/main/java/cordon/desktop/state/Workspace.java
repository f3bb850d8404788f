package cordon.desktop.state;

import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What all the open scenarios share: the models, the user's answers and settings, and the threads. */
public final class Workspace {
    private static final String SETTINGS = "window.properties";

    public final ObservableValue<PluginRegistry> registry;
    public final ObservableValue<Optional<Notice>> notice = new ObservableValue<>(Optional.empty());
    public final WindowSettings settings;
    public final PluginJobs plugins;
    public final Duration scriptTimeout;
    public final Path examples;
    public final Path bundled;

    /** The event thread. */
    public final Executor events;

    final TrustedScripts trust;
    final DraftStore recovery;
    final Path checkpoints;
    final FitStore fits;
    final List<Path> dataFolders;

    private final ScheduledExecutorService files =
            Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "files"));

    /** Work that may fail on a file. */
    public interface FileTask<T> {
        T run() throws IOException;
    }

    /** Reads the settings and loads the plugins, so it is not for the event thread. */
    public Workspace(
            Path home,
            Path bundled,
            List<Path> addedPlugins,
            Path examples,
            List<Path> dataFolders,
            Duration scriptTimeout,
            Executor events) {
        this.events = events;
        this.bundled = bundled;
        this.examples = examples.toAbsolutePath().normalize();

        this.settings = new WindowSettings(home.resolve(SETTINGS), files);
        this.trust = new TrustedScripts(home);
        this.recovery = new DraftStore(home.resolve("recovery"));
        this.checkpoints = home.resolve("fits");
        this.fits = new FitStore(home.resolve("draws"));
        this.dataFolders = dataFolders;
        this.scriptTimeout = scriptTimeout;
        this.plugins = new PluginJobs(this, home, addedPlugins);
        this.registry = new ObservableValue<>(plugins.start());
    }

    /** Returns whether the user has chosen the dark theme. */
    public static boolean isDark(Path home) {
        return new WindowSettings(home.resolve(SETTINGS), Runnable::run).number("dark", 0) == 1;
    }

    static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Does work on files, after all that was asked for before, and hands the result to the event thread. */
    public <T> void inTurn(String what, FileTask<T> work, Consumer<T> then) {
        files.execute(attempt(what, work, then));
    }

    /** Does work that may take long, and hands the result to the event thread. A failure becomes a notice. */
    public <T> void aside(String what, FileTask<T> work, Consumer<T> then) {
        daemon(attempt(what, work, then), what).start();
    }

    /** Runs something on the event thread after a while, unless what this returns is cancelled first. */
    Future<?> later(int milliseconds, Runnable action) {
        return files.schedule(() -> events.execute(action), milliseconds, TimeUnit.MILLISECONDS);
    }

    /** Returns what the window does its tasks with: all cores, and the time limit that it was started with. */
    TaskSettings taskSettings(String commandLine, TaskListener listener) {
        return new TaskSettings(Runtime.getRuntime().availableProcessors(), scriptTimeout, commandLine, listener);
    }

    public void say(String text) {
        notice.set(Optional.of(Notice.of(text)));
    }

    /** Waits for the files that are still being written. */
    public void finish() throws InterruptedException {
        plugins.stop();
        CountDownLatch done = new CountDownLatch(1);
        files.execute(done::countDown);
        done.await();
    }

    <T> Runnable attempt(String what, FileTask<T> work, Consumer<T> then) {
        return () -> {
            try {
                T result = work.run();
                events.execute(() -> then.accept(result));
            } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
                Problem problem = Notice.problems(e, what).get(0);
                events.execute(
                        () -> say((problem.location().file().equals(what) ? "" : what + ": ") + Notice.line(problem)));
            }
        };
    }
}
