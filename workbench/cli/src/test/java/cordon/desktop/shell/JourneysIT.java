package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.desktop.state.DocumentState;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import javax.swing.JTable;
import org.junit.jupiter.api.Test;

/** The manual's walk-throughs, by the real pointer and keys. */
class JourneysIT extends WindowFixture {
    private final Map<String, DocumentState> states = new HashMap<>();
    private Hand hand;
    private String verdict;

    private Journeys journeys() {
        hand = new Hand(user);
        return new Journeys(user, hand, folder, moment -> {
            Driver.act(() ->
                    user.window.tabs.current.get().ifPresent(view -> states.put(moment, view.document.state.get())));
            verdict = moment.equals("data-verdict") ? user.text("Verdict") : verdict;
            assertThat(user.unnamed())
                    .as("controls without an accessible name at " + moment)
                    .isEmpty();
        });
    }

    @Test
    void fromAWeeklyFileToAReportOfWhatALockdownAverts() throws Exception {
        journeys().fromCasesToAReport();

        System.out.println("From a weekly file to a report: " + hand.clicks + " clicks");
        assertThat(hand.clicks).isLessThanOrEqualTo(25);
        assertThat(verdict).contains("has converged", "The model fits the data");
        Scenario fitted = user.state().file().orElseThrow().baseline();
        // Week 40 of 2023 is 1 to 7 October by the CDC's calendar, and week 15 of 2024 ends on 13 April.
        assertThat(fitted.calendar().date(7)).contains(LocalDate.of(2023, 10, 7));
        assertThat(fitted.calendar().date(fitted.calendar().lastDay())).contains(LocalDate.of(2024, 4, 13));
        assertThat(user.state().results().orElseThrow().baseline().r0().orElseThrow())
                .isCloseTo(1.26, within(0.02));
        assertThat(fitted.inputs().get("share")).isCloseTo(0.02, within(0.002));
        assertThat(fitted.scripts()).isEmpty();
        assertThat(user.state().problems()).isEmpty();
        String interval = (String) user.find(JTable.class, "Averted").getValueAt(1, 1);
        assertThat(interval).matches("[\\d,]+ to [\\d,]+");
        assertThat(user.answer)
                .content()
                .contains(interval, "--posterior", "may be put off", "The model fits the data")
                .as("the texts behind the figures")
                .contains("variants:", "<summary>", "lockdown.groovy", "lockdown name: ");

        user.answer = folder.resolve("flu.yaml");
        user.menu("Save");
        user.await("the saving", () -> !user.view().open.storage.isUnsaved());
        user.menu("Close");
        user.open(user.answer, DocumentState.Phase.DONE);
        user.menu("Show Compare");
        JTable again = user.find(JTable.class, "Averted");
        user.await(
                "the same interval",
                () -> again.getRowCount() == 2 && again.getValueAt(1, 1).equals(interval));
        Path reopened = folder.resolve("reopened.html");
        user.answer = reopened;
        user.menu("Report as HTML...");
        user.await("the report", () -> Files.exists(reopened));
        assertThat(reopened).content().contains(interval, "The model fits the data");

        // The draws would hide a change to what was fitted.
        user.menu("Show Setup");
        user.enter("beta", "2/3");
        user.settle(DocumentState.Phase.DONE);
        assertThat(user.state().results().orElseThrow().baseline().r0().orElseThrow())
                .isCloseTo(2, within(1e-6));
        assertThat(user.state().problems()).singleElement().asString().contains("bands are left out", "beta");
    }

    @Test
    void sirsIsDrawnAndRunByGillespie() {
        journeys().drawSirs();

        DocumentState drawn = states.get("draw-sirs");
        // beta is R0 over the five days.
        assertThat(drawn.file().orElseThrow().baseline().parametersOn(0))
                .containsExactly(new double[] {0.5, 0.2, 1.0 / 90}, within(1e-8));
        assertThat(drawn.problems()).isEmpty();
        VariantResult random = user.state().results().orElseThrow().baseline();
        assertThat(random.r0().orElseThrow()).isGreaterThan(2.7);
        assertThat(random.scenario().replicates()).isEqualTo(100);
        assertThat(random.scenario().method().resolved()).containsEntry("method", "gillespie");
        user.menu("Show Model");
        user.settle(DocumentState.Phase.DONE);
        assertThat(user.text("Equations")).contains("dR/dt = gamma \u00b7 I \u2212 waning \u00b7 R");
    }

    @Test
    void twoOrdersOfPriorityAreComparedOnAPopulationByAge() throws Exception {
        journeys().whoFirst();

        Scenario town = user.state().file().orElseThrow().baseline();
        assertThat(town.groups().names()).containsExactly("0-19", "20-64", "65+");
        assertThat(town.initial().size(0)).isEqualTo(7000 + 6900 + 6800 + 6700);
        assertThat(town.contacts().settings()).containsOnlyKeys("home", "school", "work");
        // A child meets two in each of the four bands at school.
        assertThat(town.contacts().settings().get("school")[0]).isCloseTo(8, within(1e-9));
        ExperimentResults results = user.state().results().orElseThrow();
        assertThat(results.baseline().r0().orElseThrow()).isCloseTo(3, within(1e-4));
        assertThat(user.state().ready().orElseThrow().plans().stream().skip(1))
                .map(plan -> plan.scenario().variant()
                        + ((ControlMeasure.Vaccination)
                                        plan.policy().effects().get(0).measure())
                                .priority())
                .containsExactly("old first[2, 1, 0]", "young first[0, 1, 2]");
        assertThat(results.comparisons()
                        .get(1)
                        .overall("total_infections")
                        .orElseThrow()
                        .mean())
                .isLessThan(results.comparisons()
                        .get(0)
                        .overall("total_infections")
                        .orElseThrow()
                        .mean());
        JTable peaks = user.find(JTable.class, "Peaks");
        assertThat(peaks.getRowCount()).isEqualTo(3);
        assertThat(peaks.getValueAt(0, 3)).as("the baseline's doses").isEqualTo("0");
        assertThat((String) peaks.getValueAt(1, 3)).matches("[1-9]\\d,\\d{3}");

        user.menu("Show Curves");
        assertThat(user.text("Headlines are of")).isEqualTo("of the baseline");
        user.press("Add a lockdown");
        user.press("Done");
        user.menu("Show Compare");
        user.press("Add the baseline's policies to old first");
        user.await(
                "both policies",
                () -> user.state()
                        .ready()
                        .filter(ready -> ready.plans().get(1).policy().effects().size() == 2)
                        .isPresent());
        assertThat(user.state().ready().orElseThrow().plans())
                .map(plan -> plan.policy().effects().size())
                .containsExactly(1, 2, 1);
    }
}
