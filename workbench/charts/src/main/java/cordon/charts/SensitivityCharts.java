package cordon.charts;

import static java.util.Objects.requireNonNull;

import cordon.analysis.sensitivity.SensitivityResults;
import cordon.analysis.sensitivity.SobolIndex;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** Bars of the Sobol indices, with whiskers for their intervals. */
public record SensitivityCharts(SensitivityResults indices, Theme theme) {
    private static final int MOST_CHARTS = 6;
    private static final int MOST_BARS = 15;

    public BufferedImage picture() {
        return ChartSheet.draw(
                indices.scenarioName(),
                "Sobol indices from " + indices.caption() + "; whiskers are 95% bootstrap intervals",
                indices.byMetric().keySet().stream()
                        .limit(MOST_CHARTS)
                        .map(this::of)
                        .toList());
    }

    /** Returns the chart of one metric, with the address that matters most at the top. */
    public JFreeChart of(String metric) {
        List<Integer> shown =
                new ArrayList<>(indices.ranked(metric).stream().limit(MOST_BARS).toList());
        Collections.reverse(shown);
        List<SobolIndex> all = requireNonNull(indices.byMetric().get(metric));
        PlotLayers layers = new PlotLayers(theme);
        bars(
                layers,
                "Alone (first order)",
                shown.stream().map(f -> all.get(f).first()).toList(),
                0.17,
                theme.variant(0));
        bars(
                layers,
                "With the others (total)",
                shown.stream().map(f -> all.get(f).total()).toList(),
                -0.17,
                theme.variant(4));
        double most = all.stream()
                .flatMap(index -> Stream.of(index.first(), index.total()))
                .mapToDouble(SobolIndex.Estimate::high)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        JFreeChart chart = layers.chart(
                indices.label(metric)
                        + (Double.isNaN(all.get(0).total().value())
                                ? " does not vary"
                                : all.size() > shown.size() ? ", the top " + MOST_BARS : ""),
                Axes.numbers("Share of the variance", 0, Math.max(1, most), theme),
                Axes.labels(
                        "",
                        shown.size(),
                        place -> Theme.shortened(
                                indices.factors()
                                        .get(shown.get(place))
                                        .address()
                                        .text(),
                                24),
                        theme));
        layers.plot.setRangeGridlinesVisible(false);
        return chart;
    }

    private void bars(
            PlotLayers layers, String label, List<SobolIndex.Estimate> estimates, double offset, Color colour) {
        double[] places = IntStream.range(0, estimates.size())
                .mapToDouble(place -> place + offset)
                .toArray();
        layers.bars(
                label,
                places,
                estimates.stream().mapToDouble(SobolIndex.Estimate::value).toArray(),
                0.3,
                colour);
        for (int place = 0; place < places.length; place++) {
            layers.line(
                    "",
                    new double[] {
                        estimates.get(place).low(), estimates.get(place).high()
                    },
                    new double[] {places[place], places[place]},
                    theme.ink(),
                    0,
                    false);
        }
    }
}
