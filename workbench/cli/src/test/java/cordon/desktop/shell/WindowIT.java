package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.ASKING;
import static cordon.desktop.state.DocumentState.Phase.DONE;
import static cordon.desktop.state.DocumentState.Phase.FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.cli.Jar;
import cordon.desktop.widgets.ChartView;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginProject;
import java.awt.Point;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.swing.AbstractButton;
import javax.swing.JList;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.text.BadLocationException;
import org.fife.ui.rtextarea.RTextScrollPane;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's journeys through the real window, with the real plugins. */
class WindowIT extends WindowFixture {
    private static final String FLU = """
            model: sird
            days: 200
            population: 100_000
            initial: {I: 10}
            parameters: {beta: 0.3, gamma: 0.1, mu: 0.002}
            """;

    @Test
    void aSliderChangesOneValueAndTheCommandLineAgrees() throws Exception {
        user.press("Influenza in a boarding school");
        user.settle(DONE);
        assertThat(Driver.get(user.window.frame::getTitle)).isEqualTo("boarding-school.yaml - Cordon");
        assertThat(user.text("Headline R0")).as("1.73 / 0.539").isEqualTo("3.21");
        int[] before = user.pixels("Curves");

        user.drag("beta slider", 60);
        user.settle(DONE);
        String beta = user.text("beta");
        assertThat(Double.parseDouble(user.text("Headline R0")))
                .isCloseTo(Double.parseDouble(beta) / 0.539, within(0.06))
                .isNotEqualTo(3.21);
        assertThat(Arrays.equals(user.pixels("Curves"), before)).isFalse();

        user.menu("Undo");
        user.settle(DONE);
        assertThat(user.text("beta")).isEqualTo("1.73");
        user.menu("Redo");
        user.settle(DONE);
        user.answer = folder.resolve("mine.yaml");
        user.menu("Save");
        user.await("the file", () -> user.window.frame.getTitle().startsWith("mine.yaml"));
        user.settle(DONE);
        assertThat(Files.readString(user.answer).replaceAll(" +", " "))
                .isEqualTo(Files.readString(Installation.examples().resolve("boarding-school.yaml"))
                        .replace("beta: 1.73", "beta: " + beta)
                        .replaceAll(" +", " "));

        user.answer = folder.resolve("window");
        user.menu("Results as CSV...");
        user.settle(DONE);
        assertThat(cordon("run", "mine.yaml", "--out", "command").waitFor()).isZero();
        assertThat(folder.resolve("window/trajectory.csv"))
                .hasSameTextualContentAs(folder.resolve("command/trajectory.csv"));
        assertThat(Files.readString(folder.resolve("said")))
                .contains(user.text("Headline R0"), user.text("Headline Infections"));
    }

    @Test
    void aMistypedScriptIsMarkedAndThenKeptAsAVariant() throws Exception {
        user.open(Files.writeString(folder.resolve("flu.yaml"), FLU), DONE);
        double without = deaths();
        user.menu("Show Scripts");
        user.press("Vaccination");
        user.find(JTextArea.class, "Script");
        user.settle(DONE);
        double with = deaths();
        assertThat(with).isLessThan(without);

        user.retype("Script", "vaccinate", "vacinate");
        user.settle(FAILED);
        assertThat(user.state().problems().get(0).location().line()).isEqualTo(2);
        JTextArea script = user.find(JTextArea.class, "Script");
        assertThat(Driver.get(() -> marksBeside(script, "vacinate"))).isEqualTo(1);
        assertThat(user.text("Stale")).isEqualTo("Out of date");
        assertThat(user.find(ChartView.class, "Curves").charts()).isNotEmpty();
        assertThat(deaths()).isEqualTo(with);

        user.retype("Script", "vacinate", "vaccinate");
        user.settle(DONE);
        user.menu("Show Compare");
        user.press("Keep as variant");
        user.settle(DONE);
        JTable averted = user.find(JTable.class, "Averted");
        String cell = Driver.get(() -> (String) averted.getValueAt(0, averted.getColumnCount() - 1));
        assertThat(averted.getColumnName(averted.getColumnCount() - 1)).containsIgnoringCase("deaths");
        assertThat(Double.parseDouble(cell.split(" ", -1)[0].replace(",", "")))
                .isCloseTo(without - with, within(0.01 * without));
    }

    @Test
    void aStrangersScriptIsShownAndNotCompiledUntilTheUserAgrees() throws Exception {
        // This annotation runs its code while the script is being compiled.
        String script = "@groovy.transform.ASTTest(value = { new File($/" + folder.resolve("compiled")
                + "/$).text = '' })\n" + "def strength = 0.5\nlockdown from: 10, days: 20, reduce: strength\n";
        Files.writeString(folder.resolve("policy.groovy"), script);
        user.open(Files.writeString(folder.resolve("flu.yaml"), FLU + "scripts: [policy.groovy]\n"), ASKING);
        assertThat(user.text("Script")).isEqualTo(script);
        assertThat(user.text("Notice")).contains("policy.groovy");
        user.menu("Read the files again and run");
        user.settle(ASKING);
        assertThat(folder.resolve("compiled")).doesNotExist();

        user.press("Trust and run");
        user.settle(DONE);
        assertThat(folder.resolve("compiled")).exists();
        assertThat(user.state().results().orElseThrow().baseline().periods()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spreading-front.yaml", "hubs.yaml"})
    void aMapIsPlayedScrubbedAndExported(String example) throws Exception {
        user.open(Installation.examples().resolve(example), DONE);
        user.menu("Show Map");
        JSlider day = user.find(JSlider.class, "Day");
        user.settle(DONE);
        int[] first = user.pixels("Map");
        user.press("Play");
        user.await("three days", () -> day.getValue() >= 3);
        user.press("Step");
        user.drag("Day", -30);
        user.settle(DONE);
        assertThat(user.text("Shown day")).endsWith(" " + Driver.get(day::getValue));
        assertThat(Arrays.equals(user.pixels("Map"), first)).isFalse();

        user.answer = folder.resolve("map.gif");
        user.menu("Animation as GIF...");
        user.settle(DONE);
        ImageReader gif = ImageIO.getImageReadersByFormatName("gif").next();
        try (var in = ImageIO.createImageInputStream(user.answer.toFile())) {
            gif.setInput(in);
            assertThat(gif.getNumImages(true)).isGreaterThan(10);
        }
    }

    @Test
    void aFitIsStoppedRunAgainAndAppliedAndASweepGivesAHeatMap() throws Exception {
        String school = Files.readString(Installation.examples().resolve("boarding-school.yaml"))
                .replace("beta: 1.73", "beta: 1");
        user.open(Files.writeString(folder.resolve("school.yaml"), school), DONE);
        user.menu("Show Fit");
        AbstractButton start = user.find(AbstractButton.class, "Start the fit");
        user.settle(DONE);
        Driver.act(() -> {
            start.doClick(0);
            user.look(AbstractButton.class, "Stop the fit").orElseThrow().doClick(0);
        });
        assertThat(user.text("Verdict")).startsWith("Stopped");

        user.press("Start the fit");
        user.settle(DONE);
        assertThat(user.text("Verdict")).contains("has converged").doesNotContain("changed since");
        user.press("Apply");
        user.settle(DONE);
        assertThat(user.text("Verdict")).doesNotContain("changed since");
        // Grinsztajn and others (2021) fit these data with this model, and give a beta of 1.73.
        assertThat(Double.parseDouble(user.text("beta"))).isCloseTo(1.73, within(0.03));
        assertThat(folder.resolve("home/fits")).isEmptyDirectory();
        user.enter("beta", "1.7");
        user.settle(DONE);
        assertThat(user.text("Verdict")).contains("changed since");

        user.menu("Show Study");
        user.choose("Vary", "beta");
        user.choose("and", "gamma");
        user.press("Run the sweep");
        user.find(AbstractButton.class, "Apply the least");
        user.settle(DONE);
        var plot = user.find(ChartView.class, "Sweep chart").charts().get(0).getXYPlot();
        assertThat(plot.getRenderer()).isInstanceOf(XYBlockRenderer.class);
        assertThat(plot.getDataset().getItemCount(0)).isEqualTo(21 * 21);

        user.answer = folder.resolve("heat.svg");
        user.menu("Chart as SVG...");
        user.settle(DONE);
        assertThat(user.answer).content().contains("<svg", ">beta<");
    }

    @Test
    void aSensitivityAnalysisAndASearchAreSetUpRunAndReported() throws Exception {
        Files.writeString(folder.resolve("p.groovy"), "lockdown from: inputs.day, days: 30, reduce: 0.6");
        Path file = Files.writeString(folder.resolve("flu.yaml"), """
            model: sir
            days: 200
            population: 100000
            initial: {I: 10}
            parameters: {beta: 0.3, gamma: 0.1}
            inputs: {day: 20}
            scripts: [p.groovy]
            optimize: {vary: {inputs.day: [0, 80]}, minimize: peak_I}
            """);
        user.open(file, ASKING);
        user.press("Trust and run");
        user.settle(DONE);
        user.menu("Show Study");
        JTabbedPane studies = user.find(JTabbedPane.class, "Studies");

        Driver.act(() -> studies.setSelectedIndex(1));
        user.press("Run the analysis");
        user.answer = folder.resolve("sensitivity.html");
        user.press("Open the analysis's report");
        user.settle(DONE);
        assertThat(user.find(ChartView.class, "Sensitivity chart").charts()).hasSize(1);
        assertThat(user.answer).content().contains("What the results depend on", "0.225 to 0.375");

        Driver.act(() -> studies.setSelectedIndex(2));
        user.press("Run the search");
        user.press("Apply the best");
        user.settle(DONE);
        // SciPy gives this day, and a peak of 12,564.
        assertThat(user.text("Search's answer")).contains("inputs.day = 37", "12,564");
        user.menu("Save");
        user.await("the file to be saved", () -> contentOf(file).contains("inputs: {day: 37}"));
    }

    private static String contentOf(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInstalledPluginGetsAFormAndAChartWithoutARestart(boolean stepped) throws Exception {
        PluginProject project = new PluginProject("my-model", stepped);
        project.save(folder.resolve("project"));
        user.answer = Files.writeString(folder.resolve("broken.jar"), "not a jar");
        user.menu("Install from a file...");
        assertThat(user.text("Notice")).contains("Not installed", "broken.jar");

        user.answer = new Jar(folder, "my-model", "0.1.0")
                .compile(Files.readString(folder.resolve("project").resolve(project.source())))
                .save(folder.resolve("my-model.jar"));
        user.menu("Install from a file...");
        user.press("New scenario of my-model");
        user.settle(DONE);
        assertThat(user.find(JSlider.class, "gamma slider").isEnabled()).isTrue();
        assertThat(user.find(ChartView.class, "Curves").charts()).isNotEmpty();
    }

    @Test
    void aBrokenFileOpensAtItsFaultAndUnsavedTextIsNotLostOnClosing() throws Exception {
        Path file = Files.writeString(folder.resolve("flu.yaml"), FLU.replace("200", "many"));
        user.open(file, FAILED);
        assertThat(user.find(JList.class, "Problems").getModel().getElementAt(0))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.location().line()).isEqualTo(2));
        user.retype("YAML text", "many", "150");
        user.settle(DONE);

        user.decision = Prompts.Unsaved.CANCEL;
        user.menu("Quit");
        assertThat(user.warnings).hasValue(1);
        assertThat(user.text("YAML text")).contains("days: 150");
        user.decision = Prompts.Unsaved.SAVE;
        user.menu("Close");
        user.await("the tab to close", () -> user.window.tabs.current.get().isEmpty());
        assertThat(file).hasContent(FLU.replace("200", "150"));
    }

    @Test
    void anOlderProgramsFileIsOfferedForImport() throws Exception {
        Path ini = Files.writeString(folder.resolve("data.ini"), """
                [PEOPLE]
                Susceptibles = 900
                Infected = 7
                Recovered = 0
                Dead = 0
                [PARAMETERS]
                Alfa = 0.002
                Beta = 0.4
                Gamma = 0.1
                Mu = 0.01
                Time = 50
                """);
        Driver.act(() -> user.window.opener.open(ini));
        user.press("Import");
        user.settle(DONE);
        assertThat(user.text("beta")).isEqualTo("0.4");
        assertThat(user.state().file().orElseThrow().baseline().calendar().lastDay())
                .isEqualTo(50);
    }

    @Test
    void aDroppedSbmlFileIsImportedAndRun() throws Exception {
        Path file = Files.writeString(folder.resolve("recovery.xml"), """
                <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="recovery">
                  <listOfCompartments><compartment id="town" size="1"/></listOfCompartments>
                  <listOfSpecies>
                    <species id="I" compartment="town" initialAmount="100"/>
                    <species id="R" compartment="town" initialAmount="0"/>
                  </listOfSpecies>
                  <listOfParameters><parameter id="gamma" value="0.25"/></listOfParameters>
                  <listOfReactions><reaction id="recover" reversible="false">
                    <listOfReactants><speciesReference species="I"/></listOfReactants>
                    <listOfProducts><speciesReference species="R"/></listOfProducts>
                    <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML">
                      <apply><times/><ci>gamma</ci><ci>I</ci></apply>
                    </math></kineticLaw>
                  </reaction></listOfReactions>
                </model></sbml>
                """);
        user.drop(file);
        user.press("Import");
        user.settle(DONE);
        assertThat(user.text("gamma")).isEqualTo("0.25");
        assertThat(user.find(ChartView.class, "Curves").charts()).isNotEmpty();
    }

    @Test
    void theFormChangesStagesAndAgeing() throws Exception {
        user.open(Installation.examples().resolve("tracing.yaml"), DONE);
        user.enter("Stages of E", "5");
        user.settle(DONE);
        assertThat(user.view().document.text()).contains("stages: {E: 5, Eq: 3}");
        user.open(Installation.examples().resolve("measles.yaml"), DONE);
        user.enter("children to adults", "0.0002");
        user.settle(DONE);
        assertThat(user.view().document.text()).contains("to: adults, rate: 0.0002}");
    }

    @Test
    void unsavedTextOutlastsAKill() throws Exception {
        user.close();
        Path file = Files.writeString(folder.resolve("flu.yaml"), FLU);
        Process killed = cordon("flu.yaml", "--set", "beta=0.37");
        try {
            user.await(
                    "a copy of the text",
                    () -> Stream.ofNullable(
                                    folder.resolve("home/recovery").toFile().list())
                            .flatMap(Stream::of)
                            .anyMatch(name -> name.endsWith(".properties")));
        } finally {
            killed.destroyForcibly().waitFor();
        }
        user = new Driver(folder.resolve("home"), Installation.plugins(), List.of());
        user.settle(DONE);
        assertThat(user.text("beta")).isEqualTo("0.37");
        assertThat(user.text("Notice")).contains("recovered");
        assertThat(file).hasContent(FLU);
    }

    private double deaths() {
        return Double.parseDouble(user.text("Headline Deaths").replace(",", ""));
    }

    private Process cordon(String... words) throws IOException {
        Path installation = Installation.plugins().getParent();
        ProcessBuilder command = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Dcordon.installation=" + installation,
                                "-cp",
                                installation.resolve("lib") + File.separator + "*",
                                "cordon.cli.Main"),
                        Stream.of(words))
                .toList());
        command.environment().put("CORDON_HOME", folder.resolve("home").toString());
        return command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("said").toFile())
                .start();
    }

    /** It is for the event thread, since painting shares the editor's layout. */
    private static int marksBeside(JTextArea area, String passage) {
        try {
            int y = (int) area.modelToView2D(area.getText().indexOf(passage)).getCenterY();
            return ((RTextScrollPane) area.getParent().getParent())
                    .getGutter()
                    .getTrackingIcons(new Point(0, y))
                    .length;
        } catch (BadLocationException e) {
            throw new AssertionError(e);
        }
    }
}
