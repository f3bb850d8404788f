package cordon.charts;

import cordon.analysis.sweep.SweepAxis;
import cordon.analysis.sweep.SweepResults;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;

/** Charts of a sweep: lines for one address, heat maps for two, and for more, each address's average effect. */
public record SweepCharts(SweepResults results, Theme theme) {
    private static final int MOST_CHARTS = 6;
    private static final int MOST_IN_A_LINE = 2000;
    private static final int MOST_CELLS_ACROSS = 300;

    public BufferedImage picture() {
        Scenario scenario = results.scenario();
        return ChartSheet.draw(
                scenario.name(),
                "A sweep of " + Wording.count(results.sweep().points(), "point") + "; " + scenario.caption()
                        + (scenario.replicates() == 1
                                ? ""
                                : axes().size() == 1
                                        ? "; a line is their mean and a band holds 95%"
                                        : ", of which the mean is shown"),
                charts());
    }

    public List<JFreeChart> charts() {
        return results.metrics().keySet().stream()
                .limit(axes().size() > 2 ? 1 : MOST_CHARTS)
                .flatMap(metric -> of(metric).stream())
                .toList();
    }

    /** Returns the charts of one metric. */
    public List<JFreeChart> of(String metric) {
        return axes().size() == 2
                ? List.of(heatMap(metric))
                : IntStream.range(0, Math.min(MOST_CHARTS, axes().size()))
                        .mapToObj(axis -> lines(metric, axis))
                        .toList();
    }

    private List<SweepAxis> axes() {
        return results.sweep().axes();
    }

    private JFreeChart lines(String metric, int place) {
        SweepAxis axis = axes().get(place);
        int size = axis.values().size();
        boolean numeric =
                axis.evenlySpaced() || IntStream.range(0, size).noneMatch(index -> Double.isNaN(axis.number(index)));
        // A picture has no room for more, and a line of every point would take more memory than the sweep.
        int stride = 1 + size / MOST_IN_A_LINE;
        int[] order = IntStream.range(0, size)
                .filter(index -> index % stride == 0 || index == size - 1)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> numeric ? axis.number(index) : index))
                .mapToInt(Integer::intValue)
                .toArray();
        Function<IntToDoubleFunction, double[]> along =
                value -> Arrays.stream(order).mapToDouble(value).toArray();
        double[] x = along.apply(index -> numeric ? axis.number(index) : index);
        PlotLayers layers = new PlotLayers(theme);
        List<SweepResults.Curve> curves = results.of(metric);
        for (int v = 0; v < curves.size(); v++) {
            SweepResults.Curve curve = curves.get(v);
            double[] means = new double[size];
            for (int point = 0, points = results.sweep().points(); point < points; point++) {
                means[results.sweep().indices(point)[place]] += curve.mean(point) * size / points;
            }
            if (curve.isBanded()) {
                layers.band("", x, along.apply(curve::low), along.apply(curve::high), theme.variant(v), 40);
            }
            layers.line(
                    curves.size() == 1 ? "" : curve.variant(),
                    x,
                    along.apply(index -> means[index]),
                    theme.variant(v),
                    v,
                    size <= 30);
        }
        return layers.chart(
                results.metrics().get(metric) + (axes().size() > 1 ? ", averaged over the other addresses" : ""),
                numeric ? Axes.numbers(axis.address().text(), x[0], x[x.length - 1], theme) : labels(axis, 1, false),
                layers.valueAxis(false));
    }

    private JFreeChart heatMap(String metric) {
        List<SweepResults.Curve> curves = results.of(metric);
        int[] sizes = axes().stream().mapToInt(axis -> axis.values().size()).toArray();
        int[] strides = Arrays.stream(sizes)
                .map(size -> (size + MOST_CELLS_ACROSS - 1) / MOST_CELLS_ACROSS)
                .toArray();
        int[] points = IntStream.range(0, results.sweep().points())
                .filter(point -> point / sizes[1] % strides[0] == 0 && point % sizes[1] % strides[1] == 0)
                .toArray();
        double[] values = Arrays.stream(points).mapToDouble(curves.get(0)::mean).toArray();
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries(metric, new double[][] {
            Arrays.stream(points)
                    .map(point -> point / sizes[1] / strides[0])
                    .asDoubleStream()
                    .toArray(),
            Arrays.stream(points)
                    .map(point -> point % sizes[1] / strides[1])
                    .asDoubleStream()
                    .toArray(),
            values
        });
        HeatScale scale = new HeatScale(values, theme);
        XYBlockRenderer renderer = new XYBlockRenderer();
        renderer.setPaintScale(scale);
        renderer.setSeriesVisibleInLegend(0, false);
        PlotLayers layers = new PlotLayers(theme);
        layers.plot.setDataset(data);
        layers.plot.setRenderer(renderer);
        JFreeChart chart = layers.chart(
                results.metrics().get(metric)
                        + (curves.size() > 1 ? ", " + curves.get(0).variant() : ""),
                labels(axes().get(0), strides[0], false),
                labels(axes().get(1), strides[1], true));
        chart.addSubtitle(scale.legend());
        return chart;
    }

    private ValueAxis labels(SweepAxis axis, int stride, boolean upright) {
        return Axes.labels(
                axis.address().text(),
                (axis.values().size() + stride - 1) / stride,
                index -> Double.isNaN(axis.number(index * stride))
                        ? Theme.shortened(axis.label(index * stride), upright ? 18 : 28)
                        : Wording.rounded(axis.number(index * stride)),
                theme);
    }
}
