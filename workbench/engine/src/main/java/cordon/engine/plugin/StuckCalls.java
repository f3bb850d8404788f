package cordon.engine.plugin;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Names a plugin whose code keeps one call for long, or goes on after it was told to stop. It watches only the user's own plugins. */
public final class StuckCalls {
    private static final long POLL_MILLISECONDS = 500;
    private static final Map<ClassLoader, Watched> WATCHED = Collections.synchronizedMap(new WeakHashMap<>());
    private static final Queue<Calls> THREADS = new ConcurrentLinkedQueue<>();
    private static final ThreadLocal<Calls> OWN = ThreadLocal.withInitial(StuckCalls::enrol);
    private static volatile Consumer<Problem> listener = problem -> {};
    private static volatile boolean anyWatched;

    private record Watched(Path file, String title) {}

    /** One thread's calls. While it is in one, the plugin's loader is its context class loader. */
    private static final class Calls {
        final Thread thread = Thread.currentThread();
        final AtomicLong count = new AtomicLong();
        long seen;
        long since;
        int interruptedPolls;
        boolean told;
    }

    private StuckCalls() {}

    public static void reportTo(Consumer<Problem> hearer) {
        listener = hearer;
    }

    static synchronized void watch(ClassLoader loader, Path file, String title) {
        WATCHED.put(loader, new Watched(file, title));
        if (!anyWatched) {
            anyWatched = true;
            Thread watcher = new Thread(StuckCalls::poll, "plugin watch");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    /** Marks the beginning of a call. */
    static void mark() {
        if (anyWatched) {
            AtomicLong count = OWN.get().count;
            count.setRelease(count.getPlain() + 1);
        }
    }

    private static Calls enrol() {
        Calls calls = new Calls();
        THREADS.add(calls);
        return calls;
    }

    private static void poll() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
            THREADS.removeIf(calls -> !calls.thread.isAlive());
            THREADS.forEach(StuckCalls::check);
        }
    }

    private static void check(Calls calls) {
        long count = calls.count.getAcquire();
        Watched plugin = WATCHED.get(calls.thread.getContextClassLoader());
        if (count != calls.seen || plugin == null || calls.since == 0) {
            calls.seen = count;
            calls.since = System.nanoTime();
            calls.interruptedPolls = 0;
            calls.told = false;
            return;
        }
        Duration lasted = Duration.ofNanos(System.nanoTime() - calls.since);
        boolean ignoresStop = calls.thread.isInterrupted() && ++calls.interruptedPolls == 2;
        if (ignoresStop || (!calls.told && lasted.compareTo(PluginTrial.limit()) > 0)) {
            calls.told = true;
            listener.accept(
                    Problem.warning(
                            Location.of(plugin.file()),
                            "the plugin " + plugin.title()
                                    + (ignoresStop
                                            ? " did not stop"
                                            : " has been in one call for " + lasted.toSeconds() + " s")
                                    + PluginFailure.place(calls.thread.getStackTrace()),
                            ignoresStop
                                    ? "Cordon has left it behind, but it may use a core until Cordon ends. Tell its author."
                                    : "If it hangs, stop the run, and tell its author. If it is only slow, raise cordon.plugin.seconds."));
        }
    }
}
