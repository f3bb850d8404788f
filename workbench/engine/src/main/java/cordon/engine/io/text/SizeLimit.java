package cordon.engine.io.text;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The most that a kind of file may hold, packed or unpacked. It is checked without holding any of the file. */
public record SizeLimit(int megabytes, String kind) {
    public static final SizeLimit TEXT = new SizeLimit(Limits.TEXT_MEGABYTES, "a scenario or a script");
    public static final SizeLimit TABLE = new SizeLimit(Limits.TABLE_MEGABYTES, "a table");
    public static final SizeLimit GRAPH = new SizeLimit(Limits.GRAPH_MEGABYTES, "a graph");

    public static final SizeLimit PLUGIN = new SizeLimit(Limits.PLUGIN_MEGABYTES, "a plugin");
    public static final SizeLimit CATALOG = new SizeLimit(Limits.CATALOG_MEGABYTES, "a catalog");
    // Deflate cannot pack more tightly than this.
    private static final int BEST_RATIO = 1100;

    long bytes() {
        return (long) megabytes << 20;
    }

    /** Refuses a file that is too large. One whose size cannot be known, such as a pipe, passes. */
    public void check(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        long size = Files.size(file);
        require(size, Wording.path(file), "");
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (size * BEST_RATIO > bytes() && TextDecoding.isGzip(TextDecoding.peek(in))) {
                require(measure(new GZIPInputStream(in, 1 << 16), 0), Wording.path(file), " once unpacked");
            }
        }
    }

    /** Reads a stream to its end, or refuses one that is too long. */
    public byte[] readAll(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, bytes() + 1));
        require(bytes.length, name, "");
        return bytes;
    }

    /** Returns {@code before} plus the length of a stream, which is not followed far past the limit. */
    public long measure(InputStream in, long before) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = before;
        for (int read = 0; read >= 0 && size <= bytes(); read = in.read(buffer)) {
            size += read;
        }
        return size;
    }

    public void require(long size, String name, String state) {
        if (size > bytes()) {
            throw new InputException(
                    Location.of(name),
                    "this file holds more than " + megabytes + " MB" + state + ", which is the limit for " + kind,
                    "Cut it down to what you need.");
        }
    }
}
