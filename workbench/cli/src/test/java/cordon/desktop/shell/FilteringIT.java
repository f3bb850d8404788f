package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.desktop.state.DocumentState;
import cordon.desktop.widgets.ChartView;
import cordon.engine.results.HeadlineFigure;
import java.nio.file.Files;
import javax.swing.JButton;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;

class FilteringIT extends WindowFixture {
    @Test
    void oneTickGivesARandomModelItsPosteriorItsFilteredBandsAndTheChanceThatItIsOver() throws Exception {
        user.open(Files.writeString(folder.resolve("ward.yaml"), """
        model: sir
        method: binomial
        solver: {step: 1}
        days: 6
        initial: {S: 12, I: 2}
        parameters: {beta: 0.9, gamma: 0.5}
        observations: {series: new_infections, values: {1: 1, 2: 2, 3: 2, 4: 1, 5: 0, 6: 0}}
        fit: {parameters: {beta: [0.1, 3]}, optimizer: hill, iterations: 3, draws: 100, warmup: 100, thin: 1}
        """), DocumentState.Phase.DONE);
        user.press("Fit...");
        user.await("the released fit", () -> user.look(JButton.class, "Apply").isPresent());
        user.press("Choose what to fit");
        user.press("Use a particle filter");
        user.settle(DocumentState.Phase.DONE);
        assertThat(user.state().file().orElseThrow().source().text())
                .contains("particles: auto")
                .doesNotContain("hill");

        user.press("Start the fit");
        user.await(
                "the verdict",
                () -> user.look(JTextArea.class, "Verdict")
                        .filter(text -> text.getText().contains("R-hat"))
                        .isPresent());
        user.choose("Show", "The filtered state");
        ChartView chart = user.find(ChartView.class, "Fit chart");
        user.await(
                "the bands",
                () -> chart.charts().stream()
                        .anyMatch(one -> one.getTitle().getText().startsWith("Effective particles")));

        user.press("Apply");
        user.await(
                "runs from the filtered state",
                () -> user.state()
                        .results()
                        .filter(results -> results.baseline().filtered())
                        .isPresent());
        assertThat(HeadlineFigure.of(user.state().results().orElseThrow().baseline()))
                .extracting(HeadlineFigure::label)
                .contains("Chance that it is over");
    }
}
