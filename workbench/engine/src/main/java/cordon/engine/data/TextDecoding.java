package cordon.engine.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into text, whichever way it was saved. */
public final class TextDecoding {
    /** The most that Cordon reads into memory from one file, after unpacking. */
    public static final int MAX_BYTES = 512 << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextDecoding() {}

    /** Unpacks gzip, and decodes UTF-8, UTF-16 or Windows-1252. Line ends become {@code \n}. */
    public static Source decode(String name, byte[] stored) {
        byte[] bytes = begins(stored, 0x1f, 0x8b) ? gunzip(name, stored) : stored;
        if (begins(bytes, 'P', 'K', 3, 4) || begins(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(
                    Location.of(name), "this is a workbook or an archive, not text", "Save it as CSV.");
        }
        String text = characters(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(Location.of(name), "this is not a text file", "Save it as UTF-8 text.");
        }
        String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return new Source(name, unmarked.replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** Opens a file of any size as text. Bytes that are not UTF-8 make the reader throw, unless it is {@code legacy}. */
    static BufferedReader open(InputStream stored, boolean legacy) throws IOException {
        InputStream in = new java.io.BufferedInputStream(stored, 1 << 16);
        if (begins(peek(in), 0x1f, 0x8b)) {
            in = new java.io.BufferedInputStream(new GZIPInputStream(in, 1 << 16), 1 << 16);
        }
        Charset charset = utf16(peek(in)).orElse(legacy ? WINDOWS : UTF_8);
        BufferedReader reader = new BufferedReader(
                legacy
                        ? new java.io.InputStreamReader(in, charset)
                        : new java.io.InputStreamReader(in, charset.newDecoder()),
                1 << 16);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(2);
        byte[] head = in.readNBytes(2);
        in.reset();
        return head;
    }

    /** Reads a stream to its end, or refuses one that is too long. */
    static byte[] readAll(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InputException(
                    Location.of(name),
                    "this file holds more than " + (MAX_BYTES >> 20) + " MB",
                    "Cut it down to the rows and columns that you need.");
        }
        return bytes;
    }

    private static Optional<Charset> utf16(byte[] bytes) {
        if (begins(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        boolean bigEndian = begins(bytes, 0xfe, 0xff) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0);
        return bigEndian ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    private static String characters(byte[] bytes) {
        try {
            return utf16(bytes)
                    .orElse(UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            return new String(bytes, WINDOWS);
        }
    }

    private static byte[] gunzip(String name, byte[] packed) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
            return readAll(name, in);
        } catch (IOException e) {
            throw new InputException(Location.of(name), "this gzip file is damaged or cut short", "Get a new copy.")
                    .causedBy(e);
        }
    }

    private static boolean begins(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xff) == mark[i]);
    }
}
