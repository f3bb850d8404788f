package cordon.desktop.state;

import cordon.engine.common.problem.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Work on a thread of its own. Starting it again, or stopping it, drops whatever the earlier work still gives. */
public final class BackgroundJob<T> {
    /**
     * How the work stands.
     *
     * @param share how much is done, or NaN if that is not known
     * @param result the latest, which may be one along the way
     */
    public record Status<T>(boolean running, String text, double share, Optional<T> result, List<Problem> problems) {
        /** Returns whether the work has come to its end, with this result. */
        public boolean finished() {
            return !running && share == 1;
        }
    }

    /** Lets the work speak. It may be called from any thread, and often. */
    public interface Progress<T> {
        void say(String text, double share);

        void show(T partial);
    }

    /** The work itself. It should end soon after its thread is interrupted. */
    public interface Task<T> {
        T run(Progress<T> progress) throws IOException;
    }

    private static final long BETWEEN_WORDS = 80_000_000;

    public final ObservableValue<Status<T>> status =
            new ObservableValue<>(new Status<>(false, "", 0, Optional.empty(), List.of()));
    private final String name;
    private final Executor events;
    private @Nullable Thread worker;

    public BackgroundJob(String name, Executor events) {
        this.name = name;
        this.events = events;
    }

    public void start(Task<T> task) {
        if (worker != null) {
            worker.interrupt();
        }
        worker = Workspace.daemon(() -> work(task), name);
        worker.start();
        status.set(new Status<>(true, "", Double.NaN, status.get().result(), List.of()));
    }

    public void stop() {
        if (worker != null) {
            worker.interrupt();
            worker = null;
            status.set(new Status<>(false, "Stopped", 0, status.get().result(), List.of()));
        }
    }

    public boolean isRunning() {
        return worker != null;
    }

    private void work(Task<T> task) {
        Thread own = Thread.currentThread();
        Consumer<UnaryOperator<Status<T>>> publish = change -> events.execute(() -> {
            if (own.equals(worker)) {
                Status<T> next = change.apply(status.get());
                worker = next.running() ? own : null;
                status.set(next);
            }
        });
        AtomicLong spoke = new AtomicLong(System.nanoTime());
        try {
            T result = task.run(new Progress<>() {
                @Override
                public void say(String text, double share) {
                    if (System.nanoTime() - spoke.get() > BETWEEN_WORDS) {
                        spoke.set(System.nanoTime());
                        publish.accept(now -> new Status<>(true, text, share, now.result(), List.of()));
                    }
                }

                @Override
                public void show(T partial) {
                    publish.accept(now -> new Status<>(true, now.text(), now.share(), Optional.of(partial), List.of()));
                }
            });
            publish.accept(now -> new Status<>(false, "", 1, Optional.of(result), List.of()));
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
            publish.accept(now -> new Status<>(false, "", 0, now.result(), Notice.problems(e, name)));
        }
    }
}
