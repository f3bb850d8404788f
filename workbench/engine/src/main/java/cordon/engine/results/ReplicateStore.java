package cordon.engine.results;

import cordon.engine.parallel.InOrder;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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
    }

    private static final class Stored {
        final int replicates;
        final int[] offsets;
        final Spill.Block block;

        Stored(Batch batch, Spill.Block block) {
            this.replicates = batch.replicates;
            this.offsets = batch.offsets;
            this.block = block;
        }
    }

    private final List<Series> series;
    private final int[] groups;
    private final int days;
    private final int replicates;
    private final int columns;
    private final int window;
    private final int windows;
    private final Spill spill;
    private final List<Stored> stored = new ArrayList<>();

    /** Beyond {@code memory} bytes, the values go to a temporary file. */
    public ReplicateStore(Scenario scenario, long memory) {
        series = Series.of(scenario.description());
        groups = scenario.groups().reported();
        days = scenario.calendar().lastDay() + 1;
        replicates = scenario.replicates();
        // The last column is Rt.
        columns = series.size() * groups.length + 1;
        window = Math.max(1, Math.min(days, VALUES_AT_A_TIME / replicates));
        windows = (days + window - 1) / window;
        spill = new Spill(memory);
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
                values[r] = column < columns - 1
                        ? runs.get(r).series(series.get(column / groups.length), groups[column % groups.length])
                        : runs.get(r).rt().orElse(new double[0]);
            }
            for (int day = 0; day < days; day++) {
                if (bytes.remaining() < 9 * values.length) {
                    bytes = ByteBuffer.allocate(Math.addExact(bytes.capacity(), bytes.capacity() + 9 * values.length))
                            .put(bytes.flip());
                }
                for (int r = 0; r < values.length && values[r].length > 0; r++) {
                    put(bytes, values[r][day]);
                }
                offsets[column * windows + day / window + 1] = bytes.position();
            }
        }
        return new Batch(runs.size(), offsets, Arrays.copyOf(bytes.array(), bytes.position()));
    }

    /** Adds the next batch. */
    public void add(Batch batch) {
        try {
            stored.add(new Stored(batch, spill.add(batch.bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sums up, once every replicate has been added. */
    public Summary summarise(int threads) {
        int[] offsets = stored.get(0).offsets;
        int filled = offsets[columns * windows] > offsets[(columns - 1) * windows] ? columns : columns - 1;
        double[][][] table = new double[Summary.Statistic.values().length][filled][days];
        InOrder.run(filled * windows, threads, segment -> summarise(segment, table), done -> {});
        List<Series> order = series;
        int reported = groups.length;
        return statistic -> {
            double[][] byColumn = table[List.of(Summary.Statistic.values()).indexOf(statistic)];
            return new DailyValues() {
                @Override
                public double[] series(Series wanted, int group) {
                    return byColumn[order.indexOf(wanted) * reported + (group == Groups.ALL ? reported - 1 : group)]
                            .clone();
                }

                @Override
                public Optional<double[]> rt() {
                    return filled > order.size() * reported
                            ? Optional.of(byColumn[filled - 1].clone())
                            : Optional.empty();
                }
            };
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
            for (Stored batch : stored) {
                parts.add(batch.block.read(batch.offsets[segment], batch.offsets[segment + 1]));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        double[] values = new double[replicates];
        int first = segment % windows * window;
        for (int day = first; day < Math.min(days, first + window); day++) {
            for (int b = 0, filled = 0; b < parts.size(); b++) {
                ByteBuffer part = parts.get(b);
                for (int left = stored.get(b).replicates; left > 0; left--) {
                    values[filled++] = get(part);
                }
            }
            double[] statistics = Sample.statistics(values);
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
