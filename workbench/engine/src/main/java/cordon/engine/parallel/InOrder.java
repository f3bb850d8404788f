package cordon.engine.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Computes numbered items on several threads, and hands them over in order. Only a few wait in memory at a time. */
public final class InOrder {
    private InOrder() {}

    /** Gives items 0 until {@code count} to {@code consumer} on this thread. The first failure, in order, is thrown. */
    public static <T> void run(int count, int threads, IntFunction<T> task, Consumer<T> consumer) {
        if (threads == 1 || count <= 1) {
            for (int index = 0; index < count; index++) {
                consumer.accept(task.apply(index));
            }
            return;
        }
        int workers = Math.min(threads, count);
        ExecutorService pool = Executors.newFixedThreadPool(workers, work -> {
            Thread thread = new Thread(work, "worker");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<Future<T>> pending = new ArrayDeque<>();
            for (int next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < 4 * workers) {
                    int index = next++;
                    pending.add(pool.submit(() -> task.apply(index)));
                }
                consumer.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns a task's result, or throws what it threw. An interrupt becomes a {@link CancellationException}. */
    public static <T> T await(Future<T> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }
}
