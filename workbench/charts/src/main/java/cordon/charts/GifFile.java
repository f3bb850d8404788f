package cordon.charts;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pictures as a GIF that loops. */
public final class GifFile {
    private static final String METADATA = "javax_imageio_gif_image_1.0";

    private final IndexColorModel palette;
    private final Map<Integer, Byte> nearest = new HashMap<>();

    /** Takes up to 256 colours. */
    public GifFile(int[] colours) {
        this.palette =
                new IndexColorModel(8, colours.length, colours, 0, false, -1, java.awt.image.DataBuffer.TYPE_BYTE);
    }

    /** Returns a picture in the nearest of these colours, with room below it. Drawing it on the palette would dither. */
    public BufferedImage indexed(BufferedImage full, int spaceBelow) {
        BufferedImage image = new BufferedImage(
                full.getWidth(), full.getHeight() + spaceBelow, BufferedImage.TYPE_BYTE_INDEXED, palette);
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int[] rgb = full.getRGB(0, 0, full.getWidth(), full.getHeight(), null, 0, full.getWidth());
        for (int p = 0; p < rgb.length; p++) {
            pixels[p] = p > 0 && rgb[p] == rgb[p - 1]
                    ? pixels[p - 1]
                    : nearest.computeIfAbsent(rgb[p], colour -> ((byte[]) palette.getDataElements(colour, null))[0]);
        }
        return image;
    }

    /** Writes so many frames, each of which has a palette. */
    public static void write(int count, IntFunction<BufferedImage> frames, OutputStream file) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int f = 0; f < count; f++) {
                BufferedImage image = frames.apply(f);
                writer.writeToSequence(
                        new IIOImage(image, null, timing(writer, image, f == 0, f == count - 1 ? 150 : 8)), null);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage image, boolean first, int hundredths)
            throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        root.appendChild(node(
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "none",
                        "userInputFlag",
                        "FALSE",
                        "transparentColorFlag",
                        "FALSE",
                        "delayTime",
                        Integer.toString(hundredths),
                        "transparentColorIndex",
                        "0")));
        if (first) {
            IIOMetadataNode loop =
                    node("ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
            loop.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        }
        metadata.mergeTree(METADATA, root);
        return metadata;
    }

    private static IIOMetadataNode node(String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        return node;
    }
}
