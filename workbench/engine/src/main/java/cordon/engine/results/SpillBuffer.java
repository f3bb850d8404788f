package cordon.engine.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Blocks of bytes, in memory up to a budget and then in a temporary file. Once all are added, threads may read. */
final class SpillBuffer implements AutoCloseable {
    /** A block, which can be read in part. */
    interface Block {
        ByteBuffer read(int from, int until) throws IOException;
    }

    private long budget;
    private @Nullable FileChannel file;

    SpillBuffer(long budget) {
        this.budget = budget;
    }

    Block add(byte[] bytes) throws IOException {
        budget -= bytes.length;
        if (budget >= 0) {
            return (from, until) -> ByteBuffer.wrap(bytes, from, until - from);
        }
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("cordon", ".replicates"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        FileChannel channel = file;
        long start = channel.position();
        for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
            channel.write(left);
        }
        return (from, until) -> {
            ByteBuffer part = ByteBuffer.allocate(until - from);
            while (part.hasRemaining()) {
                if (channel.read(part, start + from + part.position()) < 0) {
                    throw new IOException("the temporary file of replicates is cut short");
                }
            }
            return part.flip();
        };
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
