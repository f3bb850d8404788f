package cordon.engine.common.parallel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Computes numbered items on several threads, and hands them over in order. Only a few wait in memory at a time. */
public final class ParallelInOrder {
    private ParallelInOrder() {}

    /** Gives items 0 until {@code count} to {@code consumer} on this thread. The first failure, in order, is thrown. */
    public static <T> void run(int count, int threads, IntFunction<T> task, Consumer<T> consumer) {
        if (threads == 1 || count <= 1) {
            IntStream.range(0, count).forEach(index -> consumer.accept(WorkerThread.call(() -> task.apply(index))));
            return;
        }
        int workers = Math.min(threads, count);
        ExecutorService pool = Executors.newFixedThreadPool(workers, WorkerThread::new);
        try {
            Deque<TimedTask<T>> pending = new ArrayDeque<>();
            for (int next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < 4 * workers) {
                    int index = next++;
                    pending.add(new TimedTask<>(() -> task.apply(index)));
                    pool.execute(pending.getLast());
                }
                consumer.accept(pending.remove().await());
            }
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns items 0 until {@code count}. */
    public static <T> List<T> list(int count, int threads, IntFunction<T> task) {
        List<T> items = new ArrayList<>(count);
        run(count, threads, task, items::add);
        return items;
    }
}
