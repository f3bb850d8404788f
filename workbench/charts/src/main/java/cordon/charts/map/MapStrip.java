package cordon.charts.map;

import cordon.charts.Theme;
import cordon.engine.model.Regions;
import cordon.engine.results.ExperimentResults;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Optional;

/** A picture of a map on some days, side by side on one scale. */
public final class MapStrip {
    private static final int WIDTH = 1200;
    private static final int MARGIN = 22;
    private static final int DAYS = 4;
    private static final double SCALE = 1.25;

    private MapStrip() {}

    public static BufferedImage draw(RegionValues values) {
        RegionMap map = new RegionMap(values, Theme.LIGHT);
        int[] days = values.tellingDays(DAYS);
        int columns = map.aspect() > 1.4 ? DAYS / 2 : DAYS;
        int rows = (days.length + columns - 1) / columns;
        double width = (WIDTH - 2.0 * MARGIN) / columns;
        double height = Math.min(340, (width - 16) / map.aspect()) + 26;
        BufferedImage image = new BufferedImage(
                (int) (WIDTH * SCALE),
                (int) ((rows * height + RegionMap.LEGEND + 54) * SCALE),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        try {
            canvas.setColor(Theme.LIGHT.paper());
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            canvas.scale(SCALE, SCALE);
            map.write(canvas, values.title(), Font.BOLD, MARGIN, 22);
            for (int place = 0; place < days.length; place++) {
                int row = place / columns;
                double left = MARGIN + place % columns * width;
                double top = 32 + row * height;
                map.write(canvas, values.scenario().calendar().describe(days[place]), Font.PLAIN, left, top + 14);
                map.shapes(
                        canvas,
                        new Rectangle2D.Double(left, top + 22, width - 16, height - 26),
                        SCALE,
                        days[place],
                        Regions.ALL);
            }
            map.legend(canvas, 0, 42 + rows * height, WIDTH);
        } finally {
            canvas.dispose();
        }
        return image;
    }

    /** Returns the baseline's usual series per 100,000, if it has regions. */
    public static Optional<RegionValues> usual(ExperimentResults results) {
        return Optional.of(results.baseline())
                .filter(baseline -> baseline.scenario().strata().hasRegions())
                .map(baseline -> new RegionValues(
                        results, new RegionValues.Choice(RegionValues.usualSeries(baseline), 0, false, true)));
    }

    /** Returns a run's picture, with the maps of its regions below it if it has any. */
    public static BufferedImage below(BufferedImage charts, ExperimentResults results) {
        return usual(results)
                .map(MapStrip::draw)
                .map(maps -> {
                    BufferedImage both = new BufferedImage(
                            charts.getWidth(), charts.getHeight() + maps.getHeight(), BufferedImage.TYPE_INT_RGB);
                    Graphics2D canvas = both.createGraphics();
                    canvas.drawImage(charts, 0, 0, null);
                    canvas.drawImage(maps, 0, charts.getHeight(), null);
                    canvas.dispose();
                    return both;
                })
                .orElse(charts);
    }
}
