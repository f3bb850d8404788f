package cordon.charts.map;

import cordon.charts.GifFile;
import cordon.charts.Theme;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Calendar;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws regions in the colours of their values, with a title and a legend. One thread draws with it at a time. */
public final class RegionMap {
    static final int LEGEND = 36;
    private static final int TITLE = 24;
    private static final int GIF_WIDTH = 640;
    private static final int MOST_FRAMES = 200;
    private static final int LEGEND_STEPS = 100;

    private final RegionValues values;
    private final Theme theme;
    private final Outlines outlines;
    private @Nullable RegionRaster raster;

    /** Finds the region at a point of what has been drawn. */
    public interface Finder {
        OptionalInt regionAt(double x, double y);
    }

    public RegionMap(RegionValues values, Theme theme) {
        this.values = values;
        this.theme = theme;
        this.outlines = Outlines.of(values.scenario());
    }

    /** Returns a map of other values. If they are of the same shapes, it keeps what this has made of those. */
    public RegionMap showing(RegionValues others, Theme colours) {
        RegionMap next = new RegionMap(others, colours);
        next.raster = next.outlines.equals(outlines) ? raster : null;
        return next;
    }

    public RegionValues values() {
        return values;
    }

    /** Draws a day, with a line around one region unless that is {@link Regions#ALL}. {@code scale} is the pixels to a point. */
    public Finder draw(Graphics2D canvas, int width, int height, double scale, int day, int marked) {
        String title = values.title();
        int cut = canvas.getFontMetrics(Theme.font(Font.BOLD, 13)).stringWidth(title) > width
                ? title.indexOf(' ', title.length() / 2) + 1
                : 0;
        int top = cut > 0 ? TITLE + 17 : TITLE;
        write(canvas, title.substring(0, cut), Font.BOLD, 0, 15);
        write(canvas, title.substring(cut), Font.BOLD, 0, top - 9);
        legend(canvas, 0, height - LEGEND, width);
        return shapes(canvas, new Rectangle2D.Double(0, top, width, height - top - LEGEND - 6), scale, day, marked);
    }

    /** Writes the days as a GIF. */
    public void export(OutputStream file) throws IOException {
        RegionMap light = new RegionMap(values, Theme.LIGHT);
        Calendar calendar = values.scenario().calendar();
        int[] days = IntStream.rangeClosed(0, calendar.lastDay())
                .filter(day -> day % (calendar.lastDay() / MOST_FRAMES + 1) == 0 || day == calendar.lastDay())
                .toArray();
        int height = (int) Math.max(240, Math.min(GIF_WIDTH, GIF_WIDTH / outlines.aspect())) + TITLE + LEGEND + 40;
        GifFile gif = new GifFile(light.palette());
        GifFile.write(
                days.length,
                frame -> {
                    BufferedImage image = new BufferedImage(GIF_WIDTH, height, BufferedImage.TYPE_INT_RGB);
                    Graphics2D canvas = image.createGraphics();
                    canvas.setColor(Color.WHITE);
                    canvas.fillRect(0, 0, GIF_WIDTH, height);
                    canvas.translate(12, 8);
                    light.write(canvas, calendar.describe(days[frame]), Font.PLAIN, 0, height - 18);
                    light.draw(canvas, GIF_WIDTH - 24, height - 36, 1, days[frame], Regions.ALL);
                    canvas.dispose();
                    return gif.indexed(image, 0);
                },
                file);
    }

    double aspect() {
        return outlines.aspect();
    }

    Finder shapes(Graphics2D canvas, Rectangle2D area, double scale, int day, int marked) {
        int width = Math.max(4, (int) (area.getWidth() * scale));
        int height = Math.max(4, (int) (area.getHeight() * scale));
        RegionRaster pixels = raster != null && raster.width == width && raster.height == height
                ? raster
                : new RegionRaster(outlines, width, height, 0.6 * scale);
        raster = pixels;
        int[] colours = new int[values.scenario().regions().count() + 1];
        Arrays.setAll(
                colours,
                place -> (place == 0 ? theme.paper() : values.scale().colour(values.on(place - 1, day))).getRGB());
        Graphics2D fine = (Graphics2D) canvas.create();
        fine.translate(Math.round(area.getX() * scale) / scale, Math.round(area.getY() * scale) / scale);
        fine.scale(1 / scale, 1 / scale);
        fine.drawImage(pixels.paint(colours, Theme.LIGHT.faint().getRGB()), 0, 0, null);
        fine.translate(1, 1);
        fine.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        Optional.ofNullable(pixels.shapes.get(marked)).ifPresent(shape -> {
            for (Color colour : List.of(Color.WHITE, Color.BLACK)) {
                fine.setColor(colour);
                fine.setStroke(new BasicStroke(
                        (float) (scale * (colour.equals(Color.WHITE) ? 3.5 : 1.5)),
                        BasicStroke.CAP_ROUND,
                        BasicStroke.JOIN_ROUND));
                fine.draw(shape);
            }
        });
        if (outlines.areTiles() || pixels.shapes.size() <= 20) {
            names(fine, pixels, colours, scale);
        }
        fine.dispose();
        return (x, y) -> pixels.regionAt(
                (int) Math.floor((x - area.getX()) * scale), (int) Math.floor((y - area.getY()) * scale));
    }

    void legend(Graphics2D canvas, double left, double top, double room) {
        RegionScale scale = values.scale();
        double width = Math.min(420, room - 50);
        double from = left + (room - width) / 2;
        for (int step = 0; step < LEGEND_STEPS; step++) {
            canvas.setColor(scale.at((step + 0.5) / LEGEND_STEPS));
            canvas.fill(new Rectangle2D.Double(from + width * step / LEGEND_STEPS, top, width / LEGEND_STEPS + 1, 12));
        }
        canvas.setFont(Theme.font(Font.PLAIN, 11));
        canvas.setColor(theme.faint());
        for (double tick : scale.ticks()) {
            double x = from + width * scale.place(tick);
            canvas.fill(new Rectangle2D.Double(x, top + 12, 1, 4));
            canvas.drawString(
                    scale.spell(tick),
                    (float) x - canvas.getFontMetrics().stringWidth(scale.spell(tick)) / 2f,
                    (float) top + 28);
        }
    }

    void write(Graphics2D canvas, String text, int style, double x, double y) {
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        canvas.setColor(theme.ink());
        canvas.setFont(Theme.font(style, 13));
        canvas.drawString(Theme.shortened(text, 90), (float) x, (float) y);
    }

    /** Writes each name that fits into its shape. */
    private void names(Graphics2D canvas, RegionRaster pixels, int[] colours, double scale) {
        canvas.setFont(Theme.font(Font.PLAIN, (int) (11 * scale)));
        for (Map.Entry<Integer, Shape> shape : pixels.shapes.entrySet()) {
            Rectangle2D box = shape.getValue().getBounds2D();
            String name = values.scenario().regions().name(shape.getKey());
            int width = box.getHeight() < 14 * scale
                    ? Integer.MAX_VALUE
                    : canvas.getFontMetrics().stringWidth(name);
            if (width < box.getWidth() - 2 && shape.getValue().contains(box.getCenterX(), box.getCenterY())) {
                canvas.setColor(new Color(colours[shape.getKey() + 1]).getGreen() > 135 ? Color.BLACK : Color.WHITE);
                canvas.drawString(name, (float) box.getCenterX() - width / 2f, (float) (box.getCenterY() + 4 * scale));
            }
        }
    }

    /** Returns greys, the scale's colours, and those under a part of a border. */
    private int[] palette() {
        int border = Theme.LIGHT.faint().getRGB();
        return Stream.of(
                        IntStream.range(0, 16).map(grey -> 0x111111 * grey),
                        IntStream.range(0, 129)
                                .map(step -> values.scale().at(step / 128.0).getRGB()),
                        IntStream.range(0, 111)
                                .map(step -> RegionRaster.blend(
                                        values.scale().at(step % 37 / 36.0).getRGB(), border, 56 * (1 + step / 37))))
                .flatMapToInt(colours -> colours)
                .toArray();
    }
}
