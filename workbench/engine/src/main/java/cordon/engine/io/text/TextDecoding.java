package cordon.engine.io.text;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into text, whichever way it was saved. */
public final class TextDecoding {

    private TextDecoding() {}

    /** A file that is open as text. */
    public record Opened(DecodingReader text, boolean packed) {
        /** Returns how it is stored, once it has been read. */
        public String storage() {
            return text.encoding() + (packed ? ", gzipped" : "");
        }
    }

    /** Unpacks gzip, and decodes UTF-8, UTF-16 or Windows-1252. Line ends become {@code \n}. */
    public static SourceText decode(String name, byte[] stored, SizeLimit limit) {
        byte[] bytes = unpacked(name, stored, limit);
        if (isZip(bytes) || begins(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(
                    Location.of(name),
                    isZip(bytes)
                            ? "this is a workbook or an archive, not text"
                            : "this is an old Excel workbook, or one with a password",
                    limit.equals(SizeLimit.TEXT) ? "Save it as UTF-8 text." : "Save it as .xlsx or CSV.");
        }
        try {
            Opened opened = new Opened(new DecodingReader(new ByteArrayInputStream(bytes)), isGzip(stored));
            StringWriter all = new StringWriter(bytes.length);
            opened.text().transferTo(all);
            String text = all.toString();
            if (text.indexOf('\0') >= 0) {
                throw new InputException(Location.of(name), "this is not a text file", "Save it as UTF-8 text.");
            }
            return new SourceText(name, text.replace("\r\n", "\n").replace('\r', '\n'), opened.storage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens a file of any size as text. */
    public static Opened open(InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(stored, 1 << 16);
        boolean packed = isGzip(peek(in));
        return new Opened(new DecodingReader(packed ? new GZIPInputStream(in, 1 << 16) : in), packed);
    }

    /** Returns the first bytes of a stream, which stay to be read. */
    static byte[] peek(InputStream in) throws IOException {
        in.mark(4);
        byte[] head = in.readNBytes(4);
        in.reset();
        return head;
    }

    static boolean isGzip(byte[] bytes) {
        return begins(bytes, 0x1f, 0x8b);
    }

    public static boolean isZip(byte[] bytes) {
        return begins(bytes, 'P', 'K', 3, 4);
    }

    private static byte[] unpacked(String name, byte[] stored, SizeLimit limit) {
        if (!isGzip(stored)) {
            return stored;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(stored), 1 << 16)) {
            return limit.readAll(name, in);
        } catch (IOException e) {
            throw damaged(name, e);
        }
    }

    public static InputException damaged(String name, IOException cause) {
        return new InputException(Location.of(name), "this gzip file is damaged or cut short", "Get a new copy.")
                .causedBy(cause);
    }

    private static boolean begins(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xff) == mark[i]);
    }
}
