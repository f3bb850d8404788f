package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;
import static cordon.desktop.state.DocumentState.Phase.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.desktop.state.DocumentState;
import cordon.engine.common.problem.Location;
import cordon.engine.observation.ObservedValues;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Parameter;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JEditorPane;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;

/** The parts of the window that make a scenario, beyond what the journeys use. */
class MakingIT extends WindowFixture {
    private static final String TOWN = """
            # A town
            model: seir
            start: 2021-01-01
            days: 100
            population: {young: 6000, old: 2000}
            contacts: [[9, 1], [3, 4]]
            initial: {E: 10}
            parameters: {beta: 0.04}  # a guess
            """;

    private void open(String yaml) throws IOException {
        user.open(Files.writeString(folder.resolve("town.yaml"), yaml), DONE);
    }

    private Scenario baseline() {
        user.settle(DONE);
        return user.state().file().orElseThrow().baseline();
    }

    private String text() {
        return Driver.get(() -> user.view().document.text());
    }

    @Test
    void barsAreDraggedByTheirMiddleAndEndsUnlessAScriptComputesThem() throws Exception {
        String code = """
                lockdown name: 'Plain', from: '2021-01-21', // the order
                    until: 40, reduce: 0.5
                lockdown name: 'Named', from: inputs.day, days: 20, reduce: 0.1
                lockdown name: 'Computed', from: inputs.day + 25, days: 2 * 10, reduce: 0.1
                """;
        Path script = Files.writeString(folder.resolve("policy.groovy"), code);
        user.open(
                Files.writeString(
                        folder.resolve("town.yaml"),
                        TOWN + "inputs: {day: {value: 50, help: When}}\nscripts: [policy.groovy]\n"),
                DocumentState.Phase.ASKING);
        user.press("Trust and run");
        user.menu("Show Setup");
        user.settle(DONE);
        Hand hand = new Hand(user);
        Supplier<String> now = () -> {
            user.settle(DONE);
            return Driver.get(() -> user.view().document.texts.of(script));
        };
        // Half of a bar of 20 days is 10 days.
        int tenDays = user.find(JComponent.class, "Policy Plain").getWidth() / 2;
        BiConsumer<String, Double> pull = (bar, across) -> {
            Point from = hand.at(bar, across);
            hand.drag(from, new Point(from.x - tenDays, from.y));
            user.settle(DONE);
        };

        pull.accept("Policy Plain", 0.5);
        assertThat(now.get()).isEqualTo(code.replace("01-21", "01-11").replace("until: 40", "until: 30"));
        user.menu("Undo");
        assertThat(now.get()).isEqualTo(code);
        pull.accept("Policy Plain", 0.99);
        assertThat(now.get()).isEqualTo(code.replace("until: 40", "until: 30"));
        user.menu("Undo");
        pull.accept("Policy Computed", 0.5);
        assertThat(now.get()).isEqualTo(code);
        pull.accept("Policy Named", 0.01);
        assertThat(now.get()).isEqualTo(code.replace("days: 20", "days: 30"));
        assertThat(text()).contains("{day: {value: 40, help: When}}");

        hand.press(KeyEvent.VK_RIGHT);
        assertThat(baseline().inputs()).containsEntry("day", 41.0);
        hand.press(KeyEvent.VK_ENTER);
        user.enter("Transmission removed", "150%");
        assertThat(user.text("Error in Transmission removed")).contains("0% to 100%");
        user.enter("Transmission removed", "35");
        user.press("young");
        assertThat(now.get()).contains("days: 30, reduce: 0.35, groups: ['old']\n");
        user.press("Remove");
        assertThat(now.get()).doesNotContain("Named").contains("// the order", "Computed");
    }

    @Test
    void groupsParametersAndVariantsAreChangedByTheirForms() throws Exception {
        open(TOWN);
        // With about ten contacts a day, the slider ends near a tenth of its usual top.
        assertThat(user.find(JSlider.class, "beta slider").getToolTipText()).matches("From 0 to 0\\.[12].*");
        user.press("Forms of gamma");
        user.press("A value for each group");
        user.menu("Group...");
        user.fill("Name", "old");
        user.enter("People", "1,000");
        assertThat(user.text("Error in Name")).contains("already");
        user.enter("Name", "babies");
        assertThat(baseline().groups().names()).containsExactly("young", "old", "babies");

        user.menu("Pasted contacts...");
        JTextArea cells = user.find(JTextArea.class, "Matrix");
        Driver.act(() -> cells.setText("1\t2\n3\t4\n"));
        user.press("Use");
        assertThat(user.text("Error in Matrix")).contains("3 groups");
        Driver.act(() -> cells.setText("\told\tyoung\tbabies\nold\t4\t3\t1\nyoung\t1\t9\t0,5\nbabies\t2\t3\t1\n"));
        user.press("Keep R0 as it is");
        user.press("Use");
        assertThat(baseline().contacts().total()).containsExactly(9, 1, 0.5, 3, 4, 1, 3, 2, 1);

        user.press("Forms of beta");
        user.press("Change from a day...");
        user.fill("From", "2021-02-01");
        user.enter("Value", "0.02");
        user.menu("Variant...");
        user.choose("Add a change", "gamma.old");
        user.fill("gamma.old", "1/20");
        user.enter("Name", "slow");
        user.press("Groups");
        user.press("Rename or remove a group...");
        user.choose("Group to change", "old");
        user.enter("Name", "65+");
        user.settle(DONE);
        assertThat(text())
                .contains(
                        "# A town",
                        "# a guess",
                        "beta: {schedule: {start: 0.04, 2021-02-01: 0.02}}",
                        "slow: {gamma.65+: 0.05}");
        user.press("Variant slow");
        user.press("Delete");
        assertThat(text()).doesNotContain("variants");
        IntStream.range(0, 7).forEach(step -> user.menu("Undo"));
        assertThat(text()).isEqualTo(TOWN);
    }

    @Test
    void aCopyOfABundledModelGivesItsNumbersAndCanBeChanged() throws Exception {
        open(TOWN.replace("seir", "sepaihrd").replace("0.04", "0.1"));
        Supplier<List<String>> figures =
                () -> HeadlineFigure.of(user.state().results().orElseThrow().baseline()).stream()
                        .filter(figure -> !figure.label().contains("peak"))
                        .map(HeadlineFigure::value)
                        .toList();
        List<String> before = figures.get();
        user.menu("Show Model");
        user.press("Edit a copy");
        assertThat(baseline().model().installed()).isEmpty();
        assertThat(figures.get()).isEqualTo(before);

        new Hand(user).drag(new Hand(user).box(baseline().compartment("R", Location.of(""))), new Hand(user).box(0));
        user.enter("Rate", "1 / (");
        assertThat(user.text("Error in Rate")).isNotEmpty();
        user.enter("Rate", "omega");
        assertThat(baseline().description().parameters()).map(Parameter::name).contains("omega");
        assertThat(user.unnamed()).isEmpty();
    }

    @Test
    void aDroppedTableAsksItsQuestionsAndAMovedOneIsLocated() throws Exception {
        open(TOWN);
        assertThat(Driver.get(() -> titles("Results"))).containsExactly("Curves", "Table", "Model", "Study");
        Path table = Files.writeString(
                folder.resolve("cases.csv"),
                IntStream.range(0, 12)
                        .mapToObj(row -> LocalDate.of(2022, 3, 6).plusWeeks(row / 2) + ","
                                + (row % 2 == 0 ? "North" : "South") + "," + (5 + row % 5) + "\n")
                        .collect(Collectors.joining("", "date,region,cases\n", "")));
        user.drop(table);
        user.press("Cases or other data");
        user.press("Use the rows with region: North");
        user.press("Each value counts a week");
        user.press("Use this data");
        user.find(JComponent.class, "share");
        ObservedValues data = baseline().observations().get(0).data();
        assertThat(data.usedPoints().mapToDouble(data::value)).containsExactly(5.0, 7.0, 9.0, 6.0, 8.0, 5.0);
        assertThat(text()).contains("start: 2022-02-27", "end: 2022-04-10");
        assertThat(user.state().problems()).isEmpty();

        user.menu("Show Fit");
        JTable choices = user.find(JTable.class, "What to fit");
        user.await("the choices", () -> choices.getRowCount() > 4);
        int gamma = IntStream.range(0, choices.getRowCount())
                .filter(row -> choices.getValueAt(row, 1).equals("gamma"))
                .findFirst()
                .orElseThrow();
        Hand hand = new Hand(user);
        hand.cell("What to fit", gamma, 0);
        user.settle(DONE);
        hand.cell("What to fit", gamma, 5);
        hand.type("flat\n");
        assertThat(user.text("Error in What to fit")).contains("prior");
        hand.press(KeyEvent.VK_ESCAPE);
        assertThat(text()).containsPattern("    gamma: \\[.*]");

        user.answer =
                Files.move(table, Files.createDirectory(folder.resolve("moved")).resolve("weekly.csv"));
        user.settle(FAILED);
        user.press("Locate...");
        assertThat(baseline().observations()).hasSize(1);
        assertThat(text()).contains("file: moved/weekly.csv");
        user.menu("Show Data");
        user.press("Remove");
        assertThat(text()).doesNotContain("observations", "inputs", "fit");
    }

    @Test
    void theEditorHasRoomFindsAndReplacesAndTheManualOpens() throws Exception {
        open(TOWN);
        user.menu("Find and replace...");
        JTextArea yaml = user.find(JTextArea.class, "YAML text");
        user.settle(DONE);
        assertThat(Driver.get(() ->
                        yaml.getWidth() / yaml.getFontMetrics(yaml.getFont()).charWidth('m')))
                .isGreaterThan(80);
        user.fill("Find", "young");
        user.fill("Replace with", "kids");
        user.press("Replace all");
        assertThat(baseline().groups().names()).containsExactly("kids", "old");
        user.menu("Undo");
        assertThat(text()).isEqualTo(TOWN);

        user.menu("Manual");
        JEditorPane page = user.find(JEditorPane.class, "Page");
        user.await("the window's page", () -> page.getText().contains("The window"));
        user.fill("Search the manual", "contact_bands: [0-19");
        user.await("the page about tables", () -> page.getText().contains("Merging age bands"));
        assertThat(user.unnamed()).isEmpty();
    }

    private List<String> titles(String name) {
        JTabbedPane tabs = user.look(JTabbedPane.class, name).orElseThrow();
        return IntStream.range(0, tabs.getTabCount()).mapToObj(tabs::getTitleAt).toList();
    }

    @Test
    void theMapShowsAnyVariant() throws Exception {
        open("{model: sird-agents, days: 30, initial: {I: 20}, options: {side: 40}, variants: {none: {beta: 0}}}");
        user.menu("Show Map");
        JSlider day = user.find(JSlider.class, "Day");
        user.settle(DONE);
        Driver.act(() -> day.setValue(30));
        user.settle(DONE);
        int[] spread = user.pixels("Map");
        user.choose("Variant", "none");
        user.settle(DONE);
        assertThat(Arrays.equals(user.pixels("Map"), spread)).isFalse();
    }

    @Test
    void undoTakesBackARefusedValueFirstAndASavedPolicyCanBecomeAVariant() throws Exception {
        open(TOWN);
        user.enter("beta", "0.05");
        user.enter("Exposed at first", "200000");
        user.menu("Undo");
        assertThat(user.text("Exposed at first")).isEqualTo("10");
        assertThat(text()).contains("beta: 0.05");

        user.menu("Lockdown");
        user.menu("Save");
        user.press("Make it a variant");
        assertThat(baseline().scripts()).isEmpty();
        assertThat(text()).contains("lockdown: {scripts: [lockdown.groovy]}");

        for (String setting : List.of("home", "work")) {
            user.answers = List.of(Files.writeString(folder.resolve("at_" + setting + ".csv"), "3,1\n3,1\n"));
            user.menu("Contact matrices...");
            user.press("Load");
            user.await("the contacts", () -> user.look(JTable.class, setting).isPresent());
        }
        assertThat(baseline().contacts().total()).containsExactly(6, 2, 6, 2);
    }
}
