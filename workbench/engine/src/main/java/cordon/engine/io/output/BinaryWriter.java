package cordon.engine.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes values for an {@link BinaryReader} to read in the same order. */
public final class BinaryWriter implements Closeable {
    private final DataOutputStream out;

    public BinaryWriter(OutputStream out) {
        this.out = new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
    }

    public BinaryWriter count(int value) {
        try {
            out.writeInt(value);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public BinaryWriter bytes(byte[] values) {
        try {
            count(values.length).out.write(values);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public BinaryWriter counts(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Integer.BYTES, values.length));
        bytes.asIntBuffer().put(values);
        return bytes(bytes.array());
    }

    public BinaryWriter numbers(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, values.length));
        bytes.asDoubleBuffer().put(values);
        return bytes(bytes.array());
    }

    public BinaryWriter text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public BinaryWriter problem(Problem problem) {
        Location at = problem.location();
        return text(problem.severity().name())
                .text(at.file())
                .count(at.line())
                .count(at.column())
                .count(at.width())
                .text(at.text())
                .text(problem.message())
                .text(problem.advice());
    }

    public <T> BinaryWriter each(Collection<T> items, Consumer<T> pack) {
        count(items.size());
        items.forEach(pack);
        return this;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
