package cordon.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeSeriesChartsTest {
    @TempDir
    Path folder;

    private TimeSeriesCharts curves(String observations) throws IOException {
        Files.writeString(folder.resolve("p.groovy"), "lockdown name: 'Closed', from: 2, until: 5, reduce: 0.5");
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                model: {compartments: [S, I], infected: [I], flows: [{from: S, to: I, rate: 0 * force(I)}]}
                days: 9
                population: {a: 100, b: 200, c: 400}
                contacts: [[1, 2, 4], [1, 2, 4], [1, 2, 4]]
                scripts: [p.groovy]
                observations: [%s]
                """.formatted(observations));
        return new TimeSeriesCharts(
                new ExperimentRunner(Experiment.prepare(ScenarioFile.read(file, PluginRegistry.of()))).run(),
                Groups.ALL,
                false,
                Theme.LIGHT);
    }

    @Test
    void theModelIsSummedOverTheGroupsThatAreObserved() throws IOException {
        JFreeChart chart = curves(
                        "{series: S, group: a, values: {1: 90, 2: 80}}, {series: S, group: b, values: {1: 210}}")
                .overview()
                .get(0);
        XYPlot plot = chart.getXYPlot();
        assertThat(chart.getTitle().getText()).isEqualTo("S: a and b");
        assertThat(plot.getDataset(0).getYValue(0, 1)).isEqualTo(300);
        assertThat(plot.getDataset(0).getYValue(0, 2))
                .as("a day that one group lacks")
                .isNaN();
        assertThat(plot.getDataset(1).getYValue(0, 2)).isEqualTo(300);
    }

    @Test
    void aLockdownIsANamedSpan() throws IOException {
        var plot = curves("").compartments().getXYPlot();
        IntervalMarker span = (IntervalMarker)
                plot.getDomainMarkers(Layer.BACKGROUND).iterator().next();
        assertThat(List.of(span.getStartValue(), span.getEndValue())).containsExactly(2.0, 5.0);
        assertThat(((InterventionBars) plot.getDomainAxis(1)).labels()).containsExactly("Closed");
    }

    @Test
    void tilesFillThePicture() {
        for (int charts = 1; charts < 10; charts++) {
            assertThat(ChartGrid.of(charts).stream()
                            .mapToDouble(tile -> tile.getWidth() * tile.getHeight())
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }
}
