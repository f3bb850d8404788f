package cordon.charts;

import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.FittedParameter;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorPredictive;
import cordon.analysis.inference.Residuals;
import cordon.engine.observation.Observation;
import cordon.engine.results.DistributionSummary;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleInsets;

/** Charts of a fit: the data against what it predicts, and each unknown's chains and posterior. */
public record FitCharts(FitResults fit, Theme theme) {
    private static final int MOST_TRACED = 400;
    private static final int BINS = 40;

    /** Returns one series of observations against its predictive bands. */
    public JFreeChart prediction(PosteriorPredictive prediction) {
        Scenario scenario = fit.file().baseline();
        Observation observed = prediction.observed();
        Calendar calendar = scenario.calendar();
        double[] x = IntStream.range(0, observed.data().size())
                .mapToDouble(point -> Axes.position(calendar, observed.data().day(point)))
                .toArray();
        Function<ToDoubleFunction<DistributionSummary>, double[]> along =
                quantile -> prediction.spreads().stream().mapToDouble(quantile).toArray();
        PlotLayers layers = new PlotLayers(theme);
        Color colour = theme.variant(0);
        layers.band(
                "95%", x, along.apply(DistributionSummary::q025), along.apply(DistributionSummary::q975), colour, 45);
        layers.band("50%", x, along.apply(DistributionSummary::q25), along.apply(DistributionSummary::q75), colour, 80);
        layers.line("Median", x, along.apply(DistributionSummary::q50), colour, 0, x.length == 1);
        layers.points(
                "Observed",
                x,
                IntStream.range(0, x.length).mapToDouble(observed.data()::value).toArray());
        return layers.chart(
                observed.title(scenario.strata()),
                Axes.time(calendar, observed.data().day(0), observed.data().day(x.length - 1), theme),
                layers.valueAxis(false));
    }

    /** Returns the residuals of some groups of one series over time, with their mean in each week. */
    public JFreeChart residuals(List<Residuals> series) {
        String title = "Residuals of " + series.get(0).observed().series().name();
        Calendar calendar = fit.file().baseline().calendar();
        int[] days =
                series.stream().flatMapToInt(one -> Arrays.stream(one.days())).toArray();
        double[] scores = series.stream()
                .flatMapToDouble(one -> Arrays.stream(one.scores()))
                .toArray();
        PlotLayers layers = new PlotLayers(theme);
        layers.band(
                "",
                new double[] {Axes.position(calendar, 0), Axes.position(calendar, calendar.lastDay())},
                new double[] {-Residuals.OUTSIDE, -Residuals.OUTSIDE},
                new double[] {Residuals.OUTSIDE, Residuals.OUTSIDE},
                theme.variant(0),
                30);
        layers.level(0);
        layers.points(
                "",
                Arrays.stream(days)
                        .mapToDouble(day -> Axes.position(calendar, day))
                        .toArray(),
                scores);
        Map<Integer, Double> weekly = IntStream.range(0, days.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        p -> days[p] / 7, TreeMap::new, Collectors.averagingDouble(p -> scores[p])));
        if (weekly.size() > 1 && days.length > 3 * weekly.size()) {
            layers.line(
                    "",
                    weekly.keySet().stream()
                            .mapToDouble(week -> Axes.position(calendar, Math.min(calendar.lastDay(), 7 * week + 3)))
                            .toArray(),
                    weekly.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    theme.variant(1),
                    0,
                    false);
        }
        double reach = Math.max(3, Arrays.stream(scores).map(Math::abs).max().orElse(0)) * 1.05;
        return layers.chart(
                title, Axes.time(calendar, 0, calendar.lastDay(), theme), Axes.numbers("", -reach, reach, theme));
    }

    /** Returns the residuals of each observed series, with its groups together. Surveys have none to draw. */
    public List<List<Residuals>> residualsBySeries() {
        return List.copyOf(fit.goodness().residuals().stream()
                .filter(series -> series.observed().data().survey().isEmpty())
                .collect(Collectors.groupingBy(
                        series -> series.observed().model().series(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** Returns the draws of each chain, in order. */
    public JFreeChart trace(Marginal marginal) {
        PlotLayers layers = new PlotLayers(theme);
        int draws = marginal.chain(0).length;
        int[] shown = IntStream.iterate(0, draw -> draw < draws, draw -> draw + 1 + draws / MOST_TRACED)
                .toArray();
        for (int chain = 0; chain < marginal.chains(); chain++) {
            double[] values = marginal.chain(chain);
            layers.hairline(
                    Arrays.stream(shown).mapToDouble(draw -> draw + 1).toArray(),
                    Arrays.stream(shown).mapToDouble(draw -> values[draw]).toArray(),
                    Theme.translucent(theme.variant(chain), 150));
        }
        DoubleSummaryStatistics range = Arrays.stream(marginal.all()).summaryStatistics();
        return layers.chart(
                marginal.name() + ": chains",
                Axes.numbers("Draw", 1, draws, theme),
                Axes.numbers("", range.getMin(), range.getMax(), theme));
    }

    /** Returns the posterior as a histogram, and the prior over the same stretch, each scaled to its own height. */
    public JFreeChart density(Marginal marginal, FittedParameter unknown) {
        double[] draws = marginal.all();
        DoubleSummaryStatistics range = Arrays.stream(draws).summaryStatistics();
        double margin = Math.max(
                unknown.whole() ? 1 : 1e-9 * Math.abs(range.getMax()) + 1e-12, (range.getMax() - range.getMin()) / 4);
        double from = Math.max(unknown.bounds().min(), range.getMin() - margin);
        double until = Math.min(unknown.bounds().max(), range.getMax() + margin);
        double width = unknown.whole() ? Math.ceil((until - from) / BINS) : (until - from) / BINS;
        double first = unknown.whole() ? Math.floor(from) - 0.5 : from;
        double[] heights = new double[unknown.whole() ? (int) Math.ceil((until - first) / width) : BINS];
        Arrays.stream(draws).forEach(draw -> heights[Math.min(heights.length - 1, (int) ((draw - first) / width))]++);
        double tallest = Arrays.stream(heights).max().orElseThrow();
        PlotLayers layers = new PlotLayers(theme);
        layers.band(
                "Posterior",
                IntStream.range(0, 2 * heights.length)
                        .mapToDouble(corner -> first + width * Math.ceil(corner / 2.0))
                        .toArray(),
                new double[2 * heights.length],
                IntStream.range(0, 2 * heights.length)
                        .mapToDouble(corner -> heights[corner / 2] / tallest)
                        .toArray(),
                theme.variant(0),
                140);
        double[] x = IntStream.range(0, 100)
                .mapToDouble(i -> from + (i + 0.5) * (until - from) / 100)
                .toArray();
        double[] logs = Arrays.stream(x).map(unknown.prior()::logDensity).toArray();
        double highest = Arrays.stream(logs).max().orElseThrow();
        if (!unknown.isOfWalk()) {
            layers.line(
                    "Prior: " + unknown.prior(),
                    x,
                    Arrays.stream(logs).map(log -> Math.exp(log - highest) / 2).toArray(),
                    theme.variant(1),
                    1,
                    false);
        }
        ValueAxis up = layers.valueAxis(false);
        up.setVisible(false);
        layers.plot.setRangeGridlinesVisible(false);
        JFreeChart chart = layers.chart(
                marginal.name() + ": posterior", Axes.numbers("", first, first + width * heights.length, theme), up);
        layers.plot.setInsets(new RectangleInsets(4, 24, 0, 24));
        return chart;
    }
}
