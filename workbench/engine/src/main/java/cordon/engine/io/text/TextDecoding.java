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
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, whichever way it was saved. */
public final class TextDecoding {

    public static final String NAME_THE_ENCODING =
            "If the file is in another code page, name it beside \"file\", as in encoding: windows-1251. If not, write encoding: windows-1252.";

    // A word with no ASCII letter, a byte that has no character, or a symbol inside a word.
    private static final Pattern MISREAD = Pattern.compile(
            "[\\x{a1}-\\x{2009}\\x{2015}-\\x{ffff}]{3}(?<!\\x{2026}{3})|(?<!\\p{L})[\\x{c0}-\\x{ff}]{2}(?!\\p{L})|\\x{fffd}|[A-Za-z][\\x{a1}-\\x{a9}\\x{ac}\\x{af}\\x{b1}\\x{b3}\\x{b6}\\x{b9}\\x{bc}-\\x{bf}][a-z]");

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
        return decode(name, stored, limit, null);
    }

    /** Does the same in an encoding that the user has named, unless that is null. */
    public static SourceText decode(String name, byte[] stored, SizeLimit limit, @Nullable Charset named) {
        byte[] bytes = unpacked(name, stored, limit);
        if (isZip(bytes) || begins(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(
                    Location.of(name),
                    isZip(bytes)
                            ? "this is a workbook or an archive, not text"
                            : "this is an old Excel workbook, or one with a password",
                    limit.equals(SizeLimit.TEXT) ? "Save it as UTF-8 text." : "Save it as .xlsx or CSV.");
        }
        if (named != null) {
            return source(
                    name, strictly(name, bytes, named), "as " + named.name() + (isGzip(stored) ? ", gzipped" : ""));
        }
        try {
            Opened opened = new Opened(new DecodingReader(new ByteArrayInputStream(bytes)), isGzip(stored));
            StringWriter all = new StringWriter(bytes.length);
            opened.text().transferTo(all);
            return source(name, all.toString(), opened.storage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static SourceText source(String name, String text, String storage) {
        if (text.indexOf('\0') >= 0) {
            throw new InputException(Location.of(name), "this is not a text file", "Save it as UTF-8 text.");
        }
        return new SourceText(name, text.replace("\r\n", "\n").replace('\r', '\n'), storage);
    }

    private static String strictly(String name, byte[] bytes, Charset encoding) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            return encoding.newDecoder().decode(in).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            SourceText before = new SourceText(name, new String(bytes, 0, in.position(), encoding) + "?");
            throw new InputException(
                            before.at(before.lineCount()),
                            "this line is not in the encoding " + encoding.name(),
                            "Name the file's own encoding.")
                    .causedBy(e);
        }
    }

    /** Returns the first line that looks wrong, in a text that was taken as Windows-1252 for not being UTF-8. */
    public static Optional<Location> firstMisread(SourceText source) {
        return IntStream.rangeClosed(1, source.storage().startsWith("Windows-1252") ? source.lineCount() : 0)
                .filter(line -> MISREAD.matcher(source.line(line)).find())
                .mapToObj(source::at)
                .findFirst();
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
