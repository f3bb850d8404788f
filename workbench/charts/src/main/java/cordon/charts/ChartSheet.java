package cordon.charts;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.JFreeChart;

/** A picture of some charts under a title. */
public final class ChartSheet {
    private static final int WIDTH = 1200;
    private static final int HEIGHT = 760;
    private static final int MARGIN = 14;
    private static final int HEADER = 68;
    private static final double SCALE = 1.25;

    private ChartSheet() {}

    /** Draws the picture. On a machine without fonts this throws an {@link Error} or a {@link RuntimeException}. */
    static BufferedImage draw(String title, String caption, List<JFreeChart> charts) {
        Theme theme = Theme.LIGHT;
        int sheetHeight = charts.size() > 6 ? HEIGHT * 4 / 3 : HEIGHT;
        BufferedImage image =
                new BufferedImage((int) (WIDTH * SCALE), (int) (sheetHeight * SCALE), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        try {
            canvas.setColor(theme.paper());
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            canvas.scale(SCALE, SCALE);
            canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            canvas.setColor(theme.ink());
            canvas.setFont(Theme.font(Font.BOLD, 20));
            canvas.drawString(Theme.shortened(title, 85), MARGIN + 8, 34);
            canvas.setColor(theme.faint());
            canvas.setFont(Theme.font(Font.PLAIN, 12));
            canvas.drawString(caption, MARGIN + 8, 54);
            new ChartPanels(charts)
                    .draw(
                            canvas,
                            new Rectangle2D.Double(MARGIN, HEADER, WIDTH - 2 * MARGIN, sheetHeight - HEADER - MARGIN));
        } finally {
            canvas.dispose();
        }
        return image;
    }

    /** Draws one chart, with pixels enough for a dense screen. */
    public static BufferedImage alone(JFreeChart chart, int width, int height) {
        BufferedImage image = new BufferedImage(width * 7 / 4, height * 7 / 4, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.scale((double) image.getWidth() / width, (double) image.getHeight() / height);
        chart.draw(canvas, new Rectangle2D.Double(0, 0, width, height));
        canvas.dispose();
        return image;
    }

    /** Returns an image as the bytes of a PNG file. */
    public static byte[] png(BufferedImage image) {
        try {
            return image.getType() == BufferedImage.TYPE_INT_RGB ? PngFile.of(image) : byImageIo(image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] byImageIo(BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        }
        return bytes.toByteArray();
    }
}
