package cordon.charts;

import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.PosteriorPredictive;
import cordon.analysis.inference.Residuals;
import cordon.engine.model.Groups;
import cordon.engine.observation.Observation;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Scenario;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** The picture of a fit: the baseline against each observed series, with the residuals below it. */
public final class FitOverview {
    private static final int MOST_SERIES = 3;

    private FitOverview() {}

    /** Draws the picture. On a machine without fonts this throws an {@link Error} or a {@link RuntimeException}. */
    public static BufferedImage draw(FitResults fit, ExperimentResults projected) {
        Scenario scenario = projected.baseline().scenario();
        int series = new FitCharts(fit, Theme.LIGHT).residualsBySeries().size();
        return ChartSheet.draw(
                scenario.name(),
                (fit.goodness().fitsData() ? "The model fits the data" : "The model does NOT fit the data")
                        + ". A residual is in standard deviations; its band should hold 95%, and its line is the weekly mean."
                        + (series > MOST_SERIES ? " The report has all " + series + " series." : ""),
                charts(fit, projected, Theme.LIGHT));
    }

    /** Returns the charts in the order of a grid with a column for each series. */
    public static List<JFreeChart> charts(FitResults fit, ExperimentResults projected, Theme theme) {
        FitCharts ofFit = new FitCharts(fit, theme);
        TimeSeriesCharts curves = new TimeSeriesCharts(
                new ExperimentResults(projected.file(), List.of(projected.baseline()), List.of(), List.of()),
                Groups.ALL,
                false,
                theme);
        List<List<Residuals>> entries =
                ofFit.residualsBySeries().stream().limit(MOST_SERIES).toList();
        return entries.isEmpty()
                ? curves.overview()
                : ChartPanels.sharingKeys(Stream.concat(
                                entries.stream()
                                        .map(entry -> fit.filtered().isEmpty()
                                                ? curves.series(entry.get(0)
                                                        .observed()
                                                        .model()
                                                        .series())
                                                : ofFit.prediction(predictionOf(
                                                        fit, entry.get(0).observed()))),
                                entries.stream().map(ofFit::residuals))
                        .toList());
    }

    /** Runs that go on from particles have seen the data, so only what was predicted of each value shows the fit. */
    private static PosteriorPredictive predictionOf(FitResults fit, Observation observed) {
        return fit.predictions().stream()
                .filter(prediction -> prediction.observed().equals(observed))
                .findFirst()
                .orElseThrow();
    }
}
