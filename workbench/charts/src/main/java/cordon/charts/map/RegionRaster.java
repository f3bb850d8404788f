package cordon.charts.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Which region each pixel of a map is in, and how much of it is a border. A day then costs one pass over the pixels, however many shapes there are. */
final class RegionRaster {
    final int width;
    final int height;
    final Map<Integer, Shape> shapes;

    // A region's place plus one, and 0 outside all.
    private final int[] regions;
    private final byte[] borders;

    RegionRaster(Outlines outlines, int width, int height, double lineWidth) {
        this.width = width;
        this.height = height;
        this.shapes = outlines.fitted(width - 2, height - 2);
        BufferedImage numbered = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        BufferedImage lines = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D fill = numbered.createGraphics();
        Graphics2D stroke = lines.createGraphics();
        for (Graphics2D canvas : List.of(fill, stroke)) {
            canvas.translate(1, 1);
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        }
        stroke.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        stroke.setColor(Color.WHITE);
        // Borders as wide as usual would hide small regions.
        double side = Math.sqrt((double) width * height / shapes.size());
        stroke.setStroke(
                new BasicStroke((float) Math.min(lineWidth, side / 80), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        shapes.forEach((region, shape) -> {
            fill.setColor(new Color(region + 1));
            fill.fill(shape);
            fill.draw(shape);
            stroke.draw(shape);
        });
        fill.dispose();
        stroke.dispose();
        this.regions = ((DataBufferInt) numbered.getRaster().getDataBuffer()).getData();
        this.borders = ((DataBufferByte) lines.getRaster().getDataBuffer()).getData();
    }

    /** Returns the region at a pixel, if there is one. */
    OptionalInt regionAt(int x, int y) {
        int region = x < 0 || y < 0 || x >= width || y >= height ? -1 : (regions[y * width + x] & 0xFFFFFF) - 1;
        return region < 0 ? OptionalInt.empty() : OptionalInt.of(region);
    }

    /** {@code colours} has that of the paper, and then that of each region. */
    BufferedImage paint(int[] colours, int border) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (int p = 0; p < pixels.length; p++) {
            int colour = colours[regions[p] & 0xFFFFFF];
            pixels[p] = borders[p] == 0 ? colour : blend(colour, border, (borders[p] & 0xFF) * 3 / 4);
        }
        return image;
    }

    /** Returns a colour with so many 256ths of another. */
    static int blend(int colour, int other, int share) {
        int redAndBlue = ((colour & 0xFF00FF) * (256 - share) + (other & 0xFF00FF) * share) >>> 8;
        int green = ((colour & 0xFF00) * (256 - share) + (other & 0xFF00) * share) >>> 8;
        return (redAndBlue & 0xFF00FF) | (green & 0xFF00);
    }
}
