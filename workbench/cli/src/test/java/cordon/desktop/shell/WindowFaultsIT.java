package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;
import static cordon.desktop.state.DocumentState.Phase.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.common.problem.Location;
import cordon.engine.plugin.Installation;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.InvocationEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenuItem;
import javax.swing.JSlider;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.MenuSelectionManager;
import javax.swing.text.BadLocationException;
import org.junit.jupiter.api.Test;

/** Ways in which the real window could show a wrong figure or lose an edit. */
class WindowFaultsIT extends WindowFixture {
    private static final String FLU = """
            model: seir
            days: 200
            population: 100000
            initial: {I: 10}
            parameters: {beta: 0.3, sigma: 0.25, gamma: 0.1}
            """;

    @Test
    void newHeadlinesLeaveNothingOfTheOldOnTheScreen() throws Exception {
        open(FLU);
        user.menu("Show Scripts");
        for (String policy : List.of("Lockdown", "Vaccination")) {
            user.press(policy);
            user.await(policy, () -> yaml().contains(policy.substring(1)));
            user.settle(DONE);
        }
        JComponent strip = (JComponent)
                user.find(JLabel.class, "Headline Doses").getParent().getParent();
        int[] asLeft = onScreen(strip);
        Driver.act(() -> strip.paintImmediately(0, 0, strip.getWidth(), strip.getHeight()));
        assertThat(Arrays.equals(asLeft, onScreen(strip))).isTrue();
    }

    @Test
    void aResultThatIsHandedOverWhileASubmenuClosesArrives() throws Exception {
        open(FLU);
        Hand hand = new Hand(user);
        hand.click("File menu", "Export menu");
        user.find(JMenuItem.class, "Report as HTML...");
        // These are the two steps of invokeLater, between which the menu may close.
        Toolkit toolkit = Toolkit.getDefaultToolkit();
        EventQueue queue = toolkit.getSystemEventQueue();
        Driver.act(MenuSelectionManager.defaultManager()::clearSelectedPath);
        user.idle();
        InvocationEvent result = new InvocationEvent(toolkit, () -> {});
        queue.postEvent(result);
        user.idle();
        assertThat(result.isDispatched()).isTrue();
    }

    @Test
    void savingAndClosingTakeAValueThatIsTypedAndNotEntered() throws Exception {
        Path file = open(FLU);
        user.fill("beta", "0.5");
        user.menu("Save");
        user.await("the save", () -> !user.view().open.storage.isUnsaved());
        assertThat(file).hasContent(FLU.replace("0.3", "0.5"));
        user.settle(DONE);
        user.fill("beta", "0.6");
        Driver.act(() -> user.window.tabs.close(user.view().panel));
        assertThat(user.warnings).hasValue(1);
    }

    @Test
    void aFieldTakesNumbersAsPeopleTypeThemAndKeepsABadOneToItself() throws Exception {
        open(FLU);
        user.enter("Population", "60,000,000");
        user.enter("Infectious at first", "1,000");
        user.settle(DONE);
        String good = FLU.replace("100000", "60000000").replace("I: 10", "I: 1000");
        assertThat(yaml()).isEqualTo(good);
        for (String bad : List.of("many", "-5", "500")) {
            user.enter("Population", bad);
            assertThat(user.text("Error in Population")).isNotBlank();
            assertThat(user.text("Population")).isEqualTo(bad);
            assertThat(yaml()).isEqualTo(good);
            assertThat(shows("Notice")).isFalse();
        }
        user.enter("Population", "60000000");
        assertThat(shows("Error in Population")).isFalse();
    }

    @Test
    void anEditThatGivesTheSameErrorEndsInThatError() throws Exception {
        open(FLU);
        Driver.act(() -> user.view().open.edits.set(List.of("population"), "many", ""));
        user.settle(FAILED);
        user.enter("beta", "0.5");
        user.settle(FAILED);
        assertThat(yaml()).contains("beta: 0.5");
        assertThat(user.text("Status")).isEqualTo("Not run");
        assertThat(user.text("Stale")).isEqualTo("Out of date");
    }

    @Test
    void aKeptVariantTakesThePolicyAndLeavesTheSetup() throws Exception {
        open(FLU.replace("200", "100"));
        user.enter("Population", "5,000,000");
        user.settle(DONE);
        user.menu("Show Scripts");
        user.press("Lockdown");
        user.find(JTextArea.class, "Script");
        user.settle(DONE);
        assertThat(user.text("Headline Infectious, at the end")).isNotBlank();
        user.menu("Show Compare");
        assertThat(user.find(JCheckBox.class, "population: 100000 to 5000000").isSelected())
                .isFalse();
        user.press("Keep as variant");
        user.settle(DONE);
        assertThat(yaml()).contains("population: 5000000", "variant 1: {scripts: [lockdown.groovy]}");
        assertThat((String) user.find(JTable.class, "Averted").getValueAt(0, 1)).matches("[1-9].*");
    }

    @Test
    void typingInACellReplacesItsNumber() throws Exception {
        open("""
                model: sir
                days: 50
                population: {young: 200000, old: 800000}
                contacts: [[1, 1], [1, 1]]
                initial: {I: 10}
                """);
        JTable people = user.find(JTable.class, "Population");
        user.click(people, new Point(20, 8));
        user.await("the focus", people::isFocusOwner);
        user.type("300,000\n");
        user.await("the edit", () -> !yaml().contains("young: 200000,"));
        assertThat(yaml()).contains("young: 300000,");
    }

    @Test
    void aSecondExportWaitsForTheFirstAndSoDoesClosing() throws Exception {
        open(FLU.replace("100000", "2000") + "method: gillespie\nreplicates: 300\n");
        Driver.act(() -> {
            user.answer = folder.resolve("report.html");
            user.view().exports.report();
            user.answer = folder.resolve("chart.png");
            user.view().exports.chart(false);
            user.window.tabs.close(user.view().panel);
        });
        user.await("the tab to close", () -> user.window.tabs.current.get().isEmpty());
        assertThat(folder.resolve("chart.png")).isNotEmptyFile();
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("cordon run flu.yaml --report")
                .doesNotContain("not been saved");
    }

    @Test
    void aFitThatMissesItsDataIsAProblem() throws Exception {
        open(FLU + """
                observations: {series: new_I, per: day, values: {10: 900, 20: 3, 30: 2500, 40: 10, 50: 4000, 60: 1, 70: 800, 80: 9000, 90: 20, 100: 5000}}
                fit: {parameters: {beta: [0.1, 1]}, sampler: none}
                """);
        user.press("Fit...");
        user.settle(DONE);
        assertThat(user.text("Verdict")).contains("does NOT fit");
        assertThat(user.find(JList.class, "Problems").getModel().getElementAt(0).toString())
                .contains("does NOT fit");
    }

    @Test
    void headlinesAboveOneGroupsChartSayThatTheyCountAllGroups() throws Exception {
        open(FLU.replace("population: 100000", "population: {young: 60000, old: 40000}\ncontacts: [[1, 1], [1, 1]]"));
        String everyone = user.text("Headline Infections");
        user.choose("Group", "old");
        assertThat(user.text("Headlines are of")).isEqualTo("of all groups");
        assertThat(user.text("Headline Infections")).isEqualTo(everyone);
    }

    @Test
    void noHeadlineIsClippedInASmallWindow() throws Exception {
        Driver.act(() -> user.window.frame.setSize(1024, 700));
        user.open(Installation.examples().resolve("spain-2020.yaml"), DONE);
        JComponent strip = (JComponent)
                user.find(JLabel.class, "Headline Deaths").getParent().getParent();
        Driver.act(() -> assertThat(strip.getComponents()).hasSize(6).allSatisfy(card -> {
            assertThat(card.getSize()).isEqualTo(card.getPreferredSize());
            assertThat(strip.getVisibleRect().contains(card.getBounds())).isTrue();
        }));
    }

    @Test
    void newScenariosHaveNamesOfTheirOwnAndTheirReportsSayToSaveThem() throws Exception {
        for (int tab = 0; tab < 2; tab++) {
            Driver.act(() -> user.window.opener.create(
                    user.workspace.registry.get().model("seir", Location.of("")).description()));
            user.settle(DONE);
        }
        assertThat(Driver.get(user.window.frame::getTitle)).startsWith("new-seir-2.yaml");
        user.answer = folder.resolve("report.html");
        user.menu("Report as HTML...");
        user.settle(DONE);
        assertThat(user.answer).content().contains("had not been saved", "The text below, of new-seir-2.yaml");
    }

    @Test
    void theStartPageFollowsTheThemeAndACardsTextCanBeClicked() throws Exception {
        open(FLU);
        user.menu("Dark theme");
        user.menu("Examples");
        JButton card = user.find(JButton.class, "Closing schools");
        user.robot.delay(300);
        assertThat(Driver.get(() -> card.getParent().getBackground())).isEqualTo(new Color(0x2B2D30));
        user.click(card, new Point(60, 45));
        user.await("the example", () -> user.window.frame.getTitle().startsWith("closing-schools"));
        user.settle(DONE);
        Component[] row = user.find(JTextField.class, "weeks").getParent().getComponents();
        assertThat(((JLabel) row[2]).getText()).isEqualTo("weeks");
    }

    @Test
    void aScriptWrapsBetweenWords() throws Exception {
        open(FLU);
        user.menu("Show Scripts");
        user.press("Lockdown");
        user.retype("Script", "is removed.", "is removed, " + "and nonpharmaceutical interventions ".repeat(9));
        user.settle(DONE);
        JTextArea script = user.find(JTextArea.class, "Script");
        String comment = user.text("Script").lines().findFirst().orElseThrow();
        List<Character> beforeBreaks = Driver.get(() -> IntStream.range(1, comment.length())
                .filter(at -> top(script, at) > top(script, at - 1))
                .mapToObj(at -> comment.charAt(at - 1))
                .toList());
        assertThat(beforeBreaks).hasSizeGreaterThan(2).containsOnly(' ');
    }

    @Test
    void aLongMessageWrapsAndOffersAButtonForItsCommand() throws Exception {
        Driver.act(() -> user.window.frame.setSize(900, 700));
        user.open(Files.writeString(folder.resolve("flu.yaml"), FLU.replace("seir", "a-colleagues-model")), FAILED);
        JList<?> problems = user.find(JList.class, "Problems");
        Rectangle cell = Driver.get(() -> problems.getCellBounds(0, 0));
        assertThat(cell.height).isGreaterThan(2 * problems.getFont().getSize());
        assertThat(Driver.get(problems::getVisibleRect).contains(cell)).isTrue();
        user.answer = Files.writeString(folder.resolve("broken.jar"), "not a jar");
        user.press("Install a plugin...");
        assertThat(user.text("Notice")).contains("broken.jar");
    }

    @Test
    void aSwitchChangesAnInputsValueAndKeepsItsHelp() throws Exception {
        Path example = Installation.examples().resolve("emergency-brake.yaml");
        user.open(example, DONE);
        user.press("brake");
        user.settle(DONE);
        assertThat(yaml()).isEqualTo(Files.readString(example).replace("brake: {value: 1,", "brake: {value: 0,"));
        assertThat(user.state().results().orElseThrow().baseline().periods()).isEmpty();
        user.menu("Show Compare");
        user.press("Keep as variant");
        user.settle(DONE);
        assertThat(yaml()).contains("brake: {value: 1, min: 0", "variant 3: {inputs.brake: 0}");
    }

    private Path open(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("flu.yaml"), text);
        user.open(file, DONE);
        return file;
    }

    private String yaml() {
        return user.view().document.text();
    }

    private boolean shows(String name) {
        return Driver.get(() -> user.look(Component.class, name).isPresent());
    }

    private int[] onScreen(JComponent control) {
        user.idle();
        BufferedImage image = user.robot.createScreenCapture(
                Driver.get(() -> new Rectangle(control.getLocationOnScreen(), control.getSize())));
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static double top(JTextArea area, int offset) {
        try {
            return area.modelToView2D(offset).getY();
        } catch (BadLocationException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void theFormDoesNotWaitForALongRun() throws Exception {
        Path slow = Files.writeString(
                folder.resolve("slow.yaml"),
                "{model: sir, method: gillespie, replicates: 10000, days: 200, population: 10000000, initial: {I: 100}}");
        Driver.act(() -> user.window.opener.open(slow));
        user.find(JSlider.class, "beta slider");
        assertThat(user.state().results()).isEmpty();
        user.press("Stop");
    }
}
