package cordon.charts;

import cordon.engine.results.GridFrame;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Compartment;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Pictures of a grid, with each person in their compartment's colour and empty cells in white. */
public final class GridPictures {
    private static final int SHORTEST_SIDE = 480;
    private static final int CAPTION_LINE = 22;

    private final Scenario scenario;
    private final List<Compartment> compartments;
    private final IndexColorModel palette;

    public GridPictures(Scenario scenario) {
        this.scenario = scenario;
        this.compartments = scenario.description().compartments();
        int[] colours = IntStream.concat(
                        IntStream.of(0xFFFFFF),
                        IntStream.concat(
                                compartments.stream().limit(254).mapToInt(Compartment::colour),
                                IntStream.of(Theme.LIGHT.ink().getRGB())))
                .toArray();
        this.palette =
                new IndexColorModel(8, colours.length, colours, 0, false, -1, java.awt.image.DataBuffer.TYPE_BYTE);
    }

    /** Returns the grid alone, as PNG. A small one is enlarged by a whole factor. */
    public byte[] snapshot(GridFrame frame) {
        return ChartSheet.png(cells(frame, 0));
    }

    /** Writes a GIF that loops, with the day and a legend under the grid. */
    public void animation(List<GridFrame> frames, OutputStream file) throws IOException {
        write(
                frames.stream().mapToInt(GridFrame::day).toArray(),
                f -> cells(frames.get(f), 2 * CAPTION_LINE + 6),
                file);
    }

    /** Writes such a GIF from pictures in full colour, given by their place among the days. */
    public void animation(int[] days, IntFunction<BufferedImage> frames, OutputStream file) throws IOException {
        int[] colours = IntStream.concat(
                        IntStream.range(0, palette.getMapSize()).map(palette::getRGB),
                        IntStream.range(0, Math.min(32, 256 - palette.getMapSize()))
                                .map(grey -> 0x010101 * (8 * grey)))
                .toArray();
        GifFile shaded = new GifFile(colours);
        write(days, f -> shaded.indexed(frames.apply(f), 2 * CAPTION_LINE + 6), file);
    }

    private void write(int[] days, IntFunction<BufferedImage> frames, OutputStream file) throws IOException {
        GifFile.write(
                days.length,
                f -> {
                    BufferedImage image = frames.apply(f);
                    caption(image, days[f]);
                    return image;
                },
                file);
    }

    private BufferedImage cells(GridFrame frame, int spaceBelow) {
        int longest = Math.max(frame.width(), frame.height());
        int scale = (SHORTEST_SIDE + longest - 1) / longest;
        int width = scale * frame.width();
        BufferedImage image =
                new BufferedImage(width, scale * frame.height() + spaceBelow, BufferedImage.TYPE_BYTE_INDEXED, palette);
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int pixel = 0; pixel < width * scale * frame.height(); pixel++) {
            pixels[pixel] = (byte) (frame.compartment(pixel % width / scale, pixel / width / scale) + 1);
        }
        return image;
    }

    private void caption(BufferedImage image, int day) {
        // Drawn in full colour and then copied, since drawing on a palette would dither.
        BufferedImage strip = new BufferedImage(image.getWidth(), 2 * CAPTION_LINE + 6, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = strip.createGraphics();
        try {
            canvas.setColor(Color.WHITE);
            canvas.fillRect(0, 0, strip.getWidth(), strip.getHeight());
            canvas.setColor(Theme.LIGHT.ink());
            canvas.setFont(Theme.font(Font.BOLD, 13));
            canvas.drawString(scenario.calendar().describe(day), 6, CAPTION_LINE - 3);
            canvas.setFont(Theme.font(Font.PLAIN, 11));
            int x = 6;
            for (Compartment compartment : compartments) {
                canvas.setColor(new Color(compartment.colour()));
                canvas.fillRect(x, 2 * CAPTION_LINE - 14, 10, 10);
                canvas.setColor(Theme.LIGHT.ink());
                canvas.drawString(compartment.label(), x + 14, 2 * CAPTION_LINE - 5);
                x += 26 + canvas.getFontMetrics().stringWidth(compartment.label());
            }
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // The film is still worth having, and the chart's warning says what is missing.
        } finally {
            canvas.dispose();
        }
        image.setRGB(
                0,
                image.getHeight() - strip.getHeight(),
                strip.getWidth(),
                strip.getHeight(),
                strip.getRGB(0, 0, strip.getWidth(), strip.getHeight(), null, 0, strip.getWidth()),
                0,
                strip.getWidth());
    }
}
