package cordon.engine.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Reads UTF-16 or UTF-8, and takes a byte that is not UTF-8 as Windows-1252. Files that were joined can have both. */
final class DecodingReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer decoded = CharBuffer.allocate(1 << 16).flip();
    private boolean ended;
    private boolean begun;
    private boolean legacy;

    DecodingReader(InputStream in) throws IOException {
        this.in = in;
        refill();
        int first = bytes.remaining() > 1 ? bytes.get(0) & 0xff : 1;
        int second = bytes.remaining() > 1 ? bytes.get(1) & 0xff : 1;
        boolean little = (first == 0xff && second == 0xfe) || (first != 0 && second == 0);
        boolean big = (first == 0xfe && second == 0xff) || (first == 0 && second != 0);
        this.decoder = (little ? StandardCharsets.UTF_16LE : big ? StandardCharsets.UTF_16BE : UTF_8).newDecoder();
    }

    /** Returns the name of the encoding, as far as the text has been read. */
    String encoding() {
        return legacy ? "Windows-1252" : decoder.charset().name();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!decoded.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, decoded.remaining());
        decoded.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decode() throws IOException {
        refill();
        decoded.clear();
        while (decoder.decode(bytes, decoded, ended).isError()) {
            // Broken UTF-16 becomes a NUL, which no reader takes for text.
            legacy = decoder.charset().equals(UTF_8);
            byte[] stray = {bytes.get()};
            decoded.put(legacy ? new String(stray, WINDOWS).charAt(0) : '\0');
        }
        decoded.flip();
        if (!begun && decoded.hasRemaining() && decoded.get(0) == '\uFEFF') {
            decoded.get();
        }
        begun = true;
    }

    private void refill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int read = in.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = read < wanted;
        bytes.position(bytes.position() + read).flip();
    }
}
