package cordon.engine.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link BinaryWriter} wrote. */
public final class BinaryReader implements Closeable {
    private final DataInputStream in;

    public BinaryReader(InputStream in) {
        this.in = new DataInputStream(new BufferedInputStream(in, 1 << 16));
    }

    public int count() {
        try {
            return in.readInt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] bytes() {
        try {
            byte[] bytes = new byte[count()];
            in.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int[] counts() {
        IntBuffer packed = ByteBuffer.wrap(bytes()).asIntBuffer();
        int[] values = new int[packed.remaining()];
        packed.get(values);
        return values;
    }

    public double[] numbers() {
        DoubleBuffer packed = ByteBuffer.wrap(bytes()).asDoubleBuffer();
        double[] values = new double[packed.remaining()];
        packed.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public Problem problem() {
        return new Problem(
                Problem.Severity.valueOf(text()),
                new Location(text(), count(), count(), count(), text()),
                text(),
                text());
    }

    public <T> List<T> each(Supplier<T> unpack) {
        List<T> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(unpack.get());
        }
        return items;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
