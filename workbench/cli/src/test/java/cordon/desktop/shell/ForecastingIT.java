package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.api.Cordon;
import cordon.desktop.state.DocumentState;
import cordon.desktop.widgets.ChartView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;

class ForecastingIT extends WindowFixture {
    private List<String> keys() {
        ChartView chart = user.find(ChartView.class, "Forecast chart");
        return Driver.get(() -> chart.charts().stream()
                .flatMap(one -> one.getXYPlot().getDatasets().values().stream())
                .map(data -> data.getSeriesKey(0).toString())
                .toList());
    }

    private void awaitVerdict(String words) {
        user.await(
                words,
                () -> user.look(JTextArea.class, "Forecast's verdict")
                        .filter(text -> text.getText().contains(words))
                        .isPresent());
        user.idle();
    }

    @Test
    void oneButtonGivesTheFanAndAnotherTheScoreAndTheExportIsThatOfTheCommandLine() throws Exception {
        user.open(Path.of(System.getProperty("cordon.examples"), "next-four-weeks.yaml"), DocumentState.Phase.DONE);
        user.menu("Forecast");
        awaitVerdict("as of 2023-12-23");
        assertThat(keys()).contains("baseline", "fewer-contacts", "Last known");

        user.enter("Days ahead", "14");
        user.enter("As of", "2023-11-04");
        awaitVerdict("as of 2023-11-04");
        Path out = folder.resolve("out");
        user.answer = out;
        user.press("Export the forecast");
        user.await("the folder", () -> Files.exists(out.resolve("run.json")));
        Cordon.installed()
                .open(Path.of(System.getProperty("cordon.examples"), "next-four-weeks.yaml"))
                .set("as_of", "2023-11-04")
                .set("forecast.horizon", 14)
                .forecast(folder.resolve("direct"));
        assertThat(out.resolve("forecast.csv")).hasSameTextualContentAs(folder.resolve("direct/forecast.csv"));

        user.press("Backtest");
        awaitVerdict("times that of a naive forecast");
        assertThat(user.text("Forecast's verdict")).contains("as of 2023-09-23 to 2023-10-28");
    }

    @Test
    void aScenarioWithDataAloneIsSetUpByOneClick() throws Exception {
        user.open(Files.writeString(folder.resolve("flu.yaml"), """
                model: sir
                days: 30
                population: 100000
                initial: {I: 10}
                observations: {series: I, values: {3: 14, 6: 25, 9: 39, 12: 70, 15: 96}}
                """), DocumentState.Phase.DONE);
        user.menu("Forecast");
        awaitVerdict("as of 15");
        assertThat(user.text("Forecast's advice")).contains("no fit");
        user.press("Let transmission drift");
        user.await(
                "the walk",
                () -> user.state()
                        .file()
                        .filter(file -> file.yaml().has("walks"))
                        .isPresent());
        user.await(
                "the new forecast",
                () -> user.look(JButton.class, "Export the forecast").isPresent()
                        && !user.text("Forecast's verdict").contains("changed since"));
        assertThat(user.state().file().orElseThrow().source().text())
                .contains("beta: {every: 7, sd: 0.1, memory: 0.7}", "sampler: laplace");
    }
}
