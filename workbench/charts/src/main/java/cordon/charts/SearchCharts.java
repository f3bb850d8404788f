package cordon.charts;

import static java.util.Objects.requireNonNull;

import cordon.analysis.policy.SearchResults;
import cordon.analysis.policy.SearchTrial;
import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyMetric;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;

/** The trials of a search: each quantity against what was varied, and for two addresses, where the trials lie. */
public record SearchCharts(SearchResults optimum, Theme theme) {
    private static final int MOST_CHARTS = 6;
    private static final int MOST_POINTS = 3000;

    public BufferedImage picture() {
        return ChartSheet.draw(
                optimum.scenarioName(),
                Theme.shortened(optimum.goal().describe() + ". " + optimum.verdict(), 185),
                charts());
    }

    public List<JFreeChart> charts() {
        return each().stream().map(Supplier::get).toList();
    }

    /** Returns the charts, each yet to be made. */
    public List<Supplier<JFreeChart>> each() {
        List<Factor> factors = optimum.factors();
        List<String> addresses =
                factors.stream().map(factor -> factor.address().text()).toList();
        List<StudyMetric> quantities = optimum.goal().quantities();
        List<Supplier<JFreeChart>> charts = new ArrayList<>();
        if (factors.size() == 2) {
            charts.add(this::plane);
        }
        IntStream.range(0, quantities.size())
                .filter(q -> !addresses.contains(quantities.get(q).text()))
                .forEach(q -> IntStream.range(0, factors.size()).forEach(f -> charts.add(() -> against(q, f))));
        return charts.stream().limit(MOST_CHARTS).toList();
    }

    private JFreeChart plane() {
        PlotLayers layers = trials(0, trial -> trial.values().get(1));
        return layers.chart("The trials", axis(0), axis(1));
    }

    private JFreeChart against(int quantity, int factor) {
        String name = optimum.goal().quantities().get(quantity).text();
        PlotLayers layers = trials(factor, trial -> trial.means().get(quantity));
        optimum.goal().limits().stream()
                .filter(limit -> limit.quantity().text().equals(name))
                .flatMapToDouble(limit ->
                        DoubleStream.of(limit.range().min(), limit.range().max()))
                .filter(Double::isFinite)
                .forEach(layers::level);

        return layers.chart(optimum.label(name), axis(factor), layers.valueAxis(false));
    }

    private PlotLayers trials(int factor, ToDoubleFunction<SearchTrial> height) {
        List<SearchTrial> all = optimum.trials();
        int stride = all.size() <= 4 * MOST_POINTS ? 1 : all.size() / MOST_POINTS;
        Map<Boolean, List<SearchTrial>> byLimits = IntStream.range(0, all.size())
                .filter(t -> t % stride == 0)
                .mapToObj(all::get)
                .collect(Collectors.partitioningBy(SearchTrial::meetsLimits));
        PlotLayers layers = new PlotLayers(theme);
        double radius = all.size() > 300 ? 1.8 : 3;
        for (boolean within : new boolean[] {false, true}) {
            List<SearchTrial> some = requireNonNull(byLimits.get(within));
            if (!some.isEmpty()) {
                layers.dots(
                        !within
                                ? "Outside the limits"
                                : optimum.goal().limits().isEmpty() ? "Trials" : "Within the limits",
                        some.stream()
                                .mapToDouble(trial -> trial.values().get(factor))
                                .toArray(),
                        some.stream().mapToDouble(height).toArray(),
                        within ? theme.variant(0) : Theme.translucent(theme.faint(), 90),
                        radius);
            }
        }
        SearchTrial best = optimum.best();
        layers.dots(
                best.meetsLimits() ? "Best" : "Closest",
                new double[] {best.values().get(factor)},
                new double[] {height.applyAsDouble(best)},
                theme.variant(1),
                5.5);
        return layers;
    }

    private ValueAxis axis(int place) {
        Factor factor = optimum.factors().get(place);
        return Axes.numbers(factor.address().text(), factor.min(), factor.max(), theme);
    }
}
