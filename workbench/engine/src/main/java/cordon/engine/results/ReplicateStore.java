package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Keeps every daily value of every replicate until the last has run, since exact quantiles need them all.
 *
 * <p>Replicates are packed in batches, with whole numbers in as few bytes as they need. A batch is cut into segments of
 * one column and a few days, so that summing up reads only as much at a time as fits in memory.
 */
public final class ReplicateStore implements AutoCloseable {
    private static final int VALUES_AT_A_TIME = 1 << 20;
    private static final byte NOT_WHOLE = 1;

    /** Some consecutive replicates, packed. */
    public static final class Batch {
        private final int replicates;
        private final int[] offsets;
        private final byte[] bytes;

        private Batch(int replicates, int[] offsets, byte[] bytes) {
            this.replicates = replicates;
            this.offsets = offsets;
            this.bytes = bytes;
        }

        public void pack(BinaryWriter out) {
            out.count(replicates).counts(offsets).bytes(bytes);
        }

        public static Batch unpack(BinaryReader in) {
            return new Batch(in.count(), in.counts(), in.bytes());
        }
    }

    private static final class StoredBatch {
        final int replicates;
        final int[] offsets;
        final SpillBuffer.Block block;

        StoredBatch(Batch batch, SpillBuffer.Block block) {
            this.replicates = batch.replicates;
            this.offsets = batch.offsets;
            this.block = block;
        }
    }

    private record Column(Series series, int part) {}

    private final List<Column> order = new ArrayList<>();
    private final int days;
    private final int replicates;
    private final int columns;
    private final int window;
    private final int windows;
    private final SpillBuffer spill;
    private final List<StoredBatch> stored = new ArrayList<>();

    /** Beyond {@code memory} bytes, the values go to a temporary file. A series that is not wanted {@code byPart} is kept for everyone alone. */
    public ReplicateStore(Scenario scenario, ResultColumns series, Predicate<Series> byPart, long memory) {
        for (Series one : series.all()) {
            Arrays.stream(scenario.strata().reported())
                    .filter(part -> one.covers(part) && (part == Groups.ALL || byPart.test(one)))
                    .forEach(part -> order.add(new Column(one, part)));
        }
        days = scenario.calendar().lastDay() + 1;
        replicates = scenario.replicates();
        columns = order.size();
        window = Math.max(1, Math.min(days, VALUES_AT_A_TIME / replicates));
        windows = (days + window - 1) / window;
        spill = new SpillBuffer(memory);
    }

    /** Returns how many values one replicate has. */
    public long valuesPerReplicate() {
        return (long) columns * days;
    }

    /** Packs consecutive replicates. Any thread may call this. */
    public Batch pack(List<Trajectory> runs) {
        int[] offsets = new int[columns * windows + 1];
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        for (int column = 0; column < columns; column++) {
            double[][] values = new double[runs.size()][];
            for (int r = 0; r < values.length; r++) {
                values[r] = runs.get(r)
                        .series(order.get(column).series(), order.get(column).part());
            }
            for (int day = 0; day < days; day++) {
                if (bytes.remaining() < 9 * values.length) {
                    bytes = ByteBuffer.allocate(Math.addExact(bytes.capacity(), bytes.capacity() + 9 * values.length))
                            .put(bytes.flip());
                }
                for (double[] replicate : values) {
                    put(bytes, replicate[day]);
                }
                offsets[column * windows + day / window + 1] = bytes.position();
            }
        }
        return new Batch(runs.size(), offsets, Arrays.copyOf(bytes.array(), bytes.position()));
    }

    /** Adds the next batch. */
    public void add(Batch batch) {
        try {
            stored.add(new StoredBatch(batch, spill.add(batch.bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sums up, once every replicate has been added. */
    public DailySummary summarise(int threads) {
        double[][][] table = new double[DailySummary.Statistic.values().length][columns][days];
        ParallelInOrder.run(columns * windows, threads, segment -> summarise(segment, table), done -> {});
        Map<Column, Integer> places = new HashMap<>();
        order.forEach(column -> places.put(column, places.size()));
        return statistic -> {
            double[][] byColumn = table[List.of(DailySummary.Statistic.values()).indexOf(statistic)];
            // Without named groups, the only one is all of them.
            return (series, part) -> byColumn[
                    requireNonNull(places.getOrDefault(
                            new Column(series, part), part == 0 ? places.get(new Column(series, Groups.ALL)) : null))]
                    .clone();
        };
    }

    @Override
    public void close() {
        stored.clear();
        try {
            spill.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int summarise(int segment, double[][][] table) {
        List<ByteBuffer> parts = new ArrayList<>();
        try {
            for (StoredBatch batch : stored) {
                parts.add(batch.block.read(batch.offsets[segment], batch.offsets[segment + 1]));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        double[] values = new double[replicates];
        RankedValues ranked = new RankedValues(replicates);
        int first = segment % windows * window;
        for (int day = first; day < Math.min(days, first + window); day++) {
            for (int b = 0, filled = 0; b < parts.size(); b++) {
                ByteBuffer part = parts.get(b);
                for (int left = stored.get(b).replicates; left > 0; left--) {
                    values[filled++] = get(part);
                }
            }
            double[] statistics = SampleStatistics.ofSorted(ranked.sorted(values));
            for (int s = 0; s < statistics.length; s++) {
                table[s][segment / windows][day] = statistics[s];
            }
        }
        return segment;
    }

    /** A whole number is doubled, and written seven bits to a byte. Anything else follows an odd byte, in full. */
    private static void put(ByteBuffer bytes, double value) {
        long whole = (long) value;
        if ((double) whole != value || whole < 0 || whole > 1L << 53) {
            bytes.put(NOT_WHOLE).putDouble(value);
            return;
        }
        for (whole <<= 1; whole >= 0x80; whole >>>= 7) {
            bytes.put((byte) (whole | 0x80));
        }
        bytes.put((byte) whole);
    }

    private static double get(ByteBuffer bytes) {
        byte next = bytes.get();
        if (next == NOT_WHOLE) {
            return bytes.getDouble();
        }
        long whole = next & 0x7f;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes.get();
            whole |= (long) (next & 0x7f) << shift;
        }
        return (double) (whole >>> 1);
    }
}
