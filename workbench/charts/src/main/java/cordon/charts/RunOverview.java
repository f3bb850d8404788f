package cordon.charts;

import cordon.engine.model.Groups;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Calendar;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** The picture of a run at a glance. */
public final class RunOverview {
    private RunOverview() {}

    /** Draws the picture. On a machine without fonts this throws an {@link Error} or a {@link RuntimeException}. */
    public static BufferedImage draw(ExperimentResults results) {
        boolean banded = results.outcomes().stream()
                .anyMatch(outcome -> outcome.scenario().replicates() > 1);
        return ChartSheet.draw(
                results.baseline().scenario().name(),
                results.baseline().scenario().caption()
                        + (banded && results.outcomes().size() > 1
                                ? "; where there are replicates, a line is their median and a band holds 95%"
                                : ""),
                ChartPanels.sharingKeys(new TimeSeriesCharts(results, Groups.ALL, false, Theme.LIGHT).overview()));
    }

    /** Loads the fonts and the graphics, which takes a while, so that this can be done while a run goes on. */
    public static void warmUp() {
        try {
            BufferedImage image = new BufferedImage(200, 150, BufferedImage.TYPE_INT_RGB);
            Calendar days = new Calendar(LocalDate.EPOCH, 99, 0);
            double[] values = IntStream.range(0, 100).asDoubleStream().toArray();
            TimeChartBuilder chart = new TimeChartBuilder(days, Theme.LIGHT);
            chart.points("Observed", values);
            chart.line("Model", values, days, Color.BLACK, 0);
            chart.build("Title", false).draw(image.createGraphics(), new Rectangle2D.Double(0, 0, 200, 150));
            ChartSheet.png(image);
        } catch (RuntimeException | LinkageError | InternalError cannotDraw) {
            // Drawing the real picture will fail in the same way, and report it.
        }
    }
}
