package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.desktop.state.DocumentState;
import cordon.desktop.widgets.ChartView;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.swing.JButton;
import javax.swing.JMenuItem;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;

/** Scripts and plugins in the window. */
class ExtendingIT extends WindowFixture {
    private static final DocumentState.Phase DONE = DocumentState.Phase.DONE;
    private static final String SIR = "model: sir\ndays: 100\npopulation: 100000\ninitial: {I: 10}\n";

    @Test
    void includedFilesNeedTrustAndTablesAreWatchedAndConditionsAreCharted() throws Exception {
        Files.writeString(
                folder.resolve("common.groovy"),
                "def level = table('levels.csv')[0].level\nat(3) { println \"level $level\" }\n");
        Path levels = Files.writeString(folder.resolve("levels.csv"), "level\n3000\n");
        Files.writeString(
                folder.resolve("policy.groovy"),
                "include 'common.groovy'\nlockdown name: 'Brake', reduce: 0.9, when: { I > level }, release: { I < 500 }\n");
        user.open(
                Files.writeString(folder.resolve("flu.yaml"), SIR + "scripts: [policy.groovy]\n"),
                DocumentState.Phase.ASKING);
        assertThat(user.text("Notice")).contains("policy.groovy and common.groovy");
        user.press("Trust and run");
        user.settle(DONE);
        assertThat(user.text("Console")).isEqualTo("day 3:  level 3000");

        user.press("Policy Brake");
        user.idle();
        ChartView chart = user.find(ChartView.class, "Curves");
        user.await(
                "the conditions' chart",
                () -> chart.charts().get(0).getTitle().getText().equals("Brake: I"));
        assertThat(Driver.get(() -> chart.charts().get(0).getXYPlot().getDatasets().values().stream()
                        .map(data -> data.getSeriesKey(0).toString())
                        .toList()))
                .containsExactly("I", "when > level", "release < 500");

        user.robot.delay(1200);
        Files.writeString(levels, "level\n90000\n");
        user.await(
                "the new table",
                () -> user.state().problems().stream()
                        .anyMatch(problem -> problem.message().contains("Brake never came into force")));
    }

    @Test
    void everyRecipeOfTheCookbookIsOffered() throws Exception {
        user.open(Files.writeString(folder.resolve("flu.yaml"), SIR), DONE);
        user.menu("Show Scripts");
        user.press("Cookbook");
        assertThat(user.find(JMenuItem.class, "Tiers").getParent().getComponentCount())
                .isEqualTo(12);
        user.press("A circuit breaker");
        user.await(
                "its period",
                () -> user.state()
                        .results()
                        .filter(results -> !results.baseline().periods().isEmpty())
                        .isPresent());
    }

    @Test
    void aDrawnModelIsSharedAndAScenarioThatNeedsItOffersToInstallIt() throws Exception {
        user.open(Files.writeString(folder.resolve("sis.yaml"), """
                name: <html><b>SIS
                model: {compartments: [S, I], infected: [I], flows: [{from: S, to: I, rate: b * force(I)}, {from: I, to: S, rate: 0.1}]}
                days: 50
                population: 1000
                initial: {I: 10}
                parameters: {b: 0.3}
                """), DONE);
        user.menu("Show Model");
        user.press("Share as a plugin...");
        user.press("Share");
        user.await("the catalog", () -> Files.exists(folder.resolve("shared-models/plugins.json")));

        user.open(
                Files.writeString(
                        folder.resolve("theirs.yaml"),
                        "plugins: {sis: {from: shared-models}}\n" + SIR.replace("sir", "sis")),
                DocumentState.Phase.FAILED);
        user.await(
                "the question",
                () -> user.shown()
                        .anyMatch(part ->
                                part instanceof JTextArea text && text.getText().contains("Fetch and install")));
        assertThat(user.workspace.registry.get().plugin("sis")).isEmpty();
        user.press("Install");
        user.settle(DONE);
        assertThat(user.state().results().orElseThrow().baseline().r0().orElseThrow())
                .isCloseTo(3, within(1e-9));

        user.menu("Installed and available");
        user.press("Check the catalogs");
        assertThat(user.text("About sis")).isEqualTo("<html><b>SIS");
        user.press("Show the diagram of sis");
        user.press("Remove sis");
        assertThat(user.text("Notice")).contains("theirs.yaml cannot run without sis");
        user.press("Remove it");
        user.await(
                "its removal", () -> user.workspace.registry.get().plugin("sis").isEmpty());

        // As the command line would.
        user.workspace.plugins.folder.install(
                folder.resolve("shared-models/sis-0.1.0.jar"), user.workspace.registry.get());
        user.find(JButton.class, "New scenario of sis");
    }

    @Test
    void aComparisonThatTheLastDayCutsShortOffersToRunLonger() throws Exception {
        user.open(Files.writeString(folder.resolve("flu.yaml"), SIR + "variants: {slower: {beta: 0.17}}\n"), DONE);
        user.menu("Show Compare");
        assertThat(user.text("Question")).contains("put off");
        user.press("Run twice as long");
        user.await(
                "the longer run",
                () -> user.state()
                        .results()
                        .filter(results ->
                                results.baseline().scenario().calendar().lastDay() == 200)
                        .isPresent());
    }
}
