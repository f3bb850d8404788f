package cordon.engine.common.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work for a {@link WorkerThread}, whose time limits hold while someone waits for it. */
final class TimedTask<T> extends FutureTask<T> {
    private static final long POLL_MILLISECONDS = 50;

    private volatile @Nullable WorkerThread worker;
    private long markSeen;
    private long seenAt;

    TimedTask(Supplier<T> work) {
        super(work::get);
    }

    @Override
    public void run() {
        worker = WorkerThread.current();
        super.run();
    }

    /** Returns the result, or throws what the work threw. An interrupt becomes a {@link CancellationException}. */
    T await() {
        try {
            while (true) {
                try {
                    return get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillAtWork) {
                    enforceLimit();
                }
            }
        } catch (InterruptedException e) {
            cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }

    private void enforceLimit() {
        WorkerThread busy = worker;
        if (busy == null) {
            return;
        }
        long mark = busy.marks.getAcquire();
        WorkerThread.TimeLimit limit = busy.limit;
        if (mark != markSeen) {
            markSeen = mark;
            seenAt = System.nanoTime();
        } else if (mark % 2 == 1
                && limit != null
                && System.nanoTime() - seenAt > limit.duration().toNanos()) {
            RuntimeException overrun = limit.exceeded(busy.getStackTrace());
            if (cancel(true)) {
                throw overrun;
            }
        }
    }
}
