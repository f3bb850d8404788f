package cordon.engine.common.parallel;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread whose calls into users' code can have a time limit. Whoever waits for its task watches the clock, so a call
 * costs only two writes. A worker that overruns is interrupted and abandoned.
 */
public final class WorkerThread extends Thread {
    private static final ExecutorService SPARE = Executors.newCachedThreadPool(WorkerThread::new);

    /** How long a call may last, and what to say if it lasts longer. */
    public interface TimeLimit {
        Duration duration();

        /** Called on another thread, with the worker's stack. */
        RuntimeException exceeded(StackTraceElement[] stack);
    }

    // Odd during a call.
    final AtomicLong marks = new AtomicLong();

    @Nullable
    TimeLimit limit;

    WorkerThread(Runnable loop) {
        super(loop, "worker");
        setDaemon(true);
    }

    /** Does work on a worker, which is this thread if it is one. Wrap a whole loop in this to hand over only once. */
    public static <T> T call(Supplier<T> work) {
        if (Thread.currentThread() instanceof WorkerThread) {
            return work.get();
        }
        TimedTask<T> task = new TimedTask<>(work);
        SPARE.execute(task);
        return task.await();
    }

    /** Does work on a worker as one call with a time limit. {@code exceeded} is given the stack of a call that overruns. */
    public static <T> T limited(
            Duration allowed, Function<StackTraceElement[], RuntimeException> exceeded, Supplier<T> work) {
        TimeLimit limit = new TimeLimit() {
            @Override
            public Duration duration() {
                return allowed;
            }

            @Override
            public RuntimeException exceeded(StackTraceElement[] stack) {
                return exceeded.apply(stack);
            }
        };
        return call(() -> {
            current().enter(limit);
            try {
                return work.get();
            } finally {
                current().leave();
            }
        });
    }

    /** Returns this thread, which must be inside {@link #call}. */
    public static WorkerThread current() {
        return (WorkerThread) Thread.currentThread();
    }

    /** Marks the beginning of a call. Calls cannot be nested. */
    public void enter(TimeLimit allowed) {
        limit = allowed;
        marks.setRelease(marks.getPlain() + 1);
    }

    /** Returns the limit of the call that this thread is in, or was in last. */
    public @Nullable TimeLimit limit() {
        return limit;
    }

    /** Marks the end of a call. */
    public void leave() {
        marks.setRelease(marks.getPlain() + 1);
    }
}
