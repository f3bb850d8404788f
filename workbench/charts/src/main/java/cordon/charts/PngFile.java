package cordon.charts;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a picture of opaque pixels as PNG. ImageIO fetches each pixel's samples one by one, and takes several times as long. */
final class PngFile {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int LEVEL = 3;

    private PngFile() {}

    /** The image's type must be {@link BufferedImage#TYPE_INT_RGB}. */
    static byte[] of(BufferedImage image) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(SIGNATURE);
        // Eight bits for each of red, green and blue, and no interlacing.
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(image.getWidth())
                        .putInt(image.getHeight())
                        .put((byte) 8)
                        .put((byte) 2)
                        .array());
        chunk(file, "IDAT", rows(image));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static byte[] rows(BufferedImage image) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(LEVEL);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
            int[] pixels = new int[image.getWidth()];
            // A row's first byte says that it is not filtered.
            byte[] row = new byte[1 + 3 * pixels.length];
            for (int y = 0; y < image.getHeight(); y++) {
                image.getRaster().getDataElements(0, y, pixels.length, 1, pixels);
                spread(pixels, row);
                out.write(row);
            }
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void spread(int[] pixels, byte[] row) {
        for (int x = 0; x < pixels.length; x++) {
            row[3 * x + 1] = (byte) (pixels[x] >> 16);
            row[3 * x + 2] = (byte) (pixels[x] >> 8);
            row[3 * x + 3] = (byte) pixels[x];
        }
    }

    private static void chunk(OutputStream file, String type, byte[] data) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 sum = new CRC32();
        sum.update(chunk.array(), 4, 4 + data.length);
        file.write(chunk.putInt((int) sum.getValue()).array());
    }
}
