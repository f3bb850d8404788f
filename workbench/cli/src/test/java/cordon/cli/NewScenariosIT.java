package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NewScenariosIT {
    @TempDir
    Path folder;

    private Path scenario() {
        return folder.resolve("out/scenario.yaml");
    }

    private Outputs importing(String text) throws IOException {
        return Outputs.of(
                "import",
                Files.writeString(folder.resolve("old input"), text.replace("~", "\r\n")),
                "--out",
                folder.resolve("out"));
    }

    static List<String> models() {
        return PluginRegistry.bundled().models().stream()
                .map(model -> model.description().id())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("models")
    void aNewScenarioRunsWithoutAWordOfWarningAndHasAnExample(String model) throws IOException {
        Outputs.of("new", model, "--out", folder.resolve("out"));
        Outputs.of("new", model, "--random", "--seed", 5, "--out", folder.resolve("a"));
        Outputs.of("new", model, "--random", "--seed", 5, "--out", folder.resolve("b"));
        for (Path file : List.of(scenario(), folder.resolve("a/scenario.yaml"))) {
            assertThat(Outputs.of("run", file, "-q", "--out", folder.resolve("results")))
                    .isEqualTo(new Outputs(0, "", ""));
        }
        assertThat(Files.readString(folder.resolve("a/scenario.yaml")))
                .isEqualTo(Files.readString(folder.resolve("b/scenario.yaml")))
                .doesNotEndWith(Files.readString(scenario()));
        assertThat(CommandsIT.examples())
                .anySatisfy(example -> assertThat(Files.readAllLines(example)).contains("model: " + model));
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        Files.createDirectories(scenario().getParent());
        Files.writeString(scenario(), "mine");
        assertThat(Outputs.of("new", "sir", "--out", scenario().getParent()).exit())
                .isEqualTo(2);
        assertThat(importing("#NODES#~2~0 1").err()).contains("not overwritten");
        assertThat(scenario()).hasContent("mine");
        assertThat(scenario().getParent().toFile().list()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20 3 1 0.4 0.25 7~                                                      | initial: {S: 20, I: 3, R: 1}
            [PEOPLE]~;note~Susceptibles = 1'000~Dead=2~[PARAMETERS]~alfa = 0.01 ; x | parameters: {alpha: 0.01}
            N 50~I0 2~beta 0.3~t_end 9~B 1.5~mu 0.01                                | vital: {model: sir-vital, births: 1.5, mu: 0.01}
            '#NODES#~3~0 1'                                                         | network: 'old input'
            """)
    void anOldInputIsKnownByItsContent(String text, String becomes) throws IOException {
        assertThat(importing(text).exit()).isZero();
        Files.delete(folder.resolve("old input"));
        assertThat(Files.readString(scenario())).contains(becomes);
        assertThat(Outputs.of("run", scenario(), "--out", folder.resolve("results"))
                        .exit())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~20 3 1 1.4 0.25 7                     | 2 | beta must be from 0 to 1
            20.5 3 1 0.4 0.25 7                    | 1 | whole number
            20 3 1 0.4 0.25                        | 1 | 5 values
            [PEOPLE]~Susceptibles = 9~Beta = 0,4   | 3 | Write 0.4
            N 50~S0 40~I0 2                        | 1 | N is not S0 + I0 + R0
            S0 4~I0 1~I0 2                         | 3 | repeated
            '#NODES#~3~0 1~1 7'                    | 4 | from 0 to 2
            """)
    void aFaultInAnOldInputGetsItsLine(String text, int line, String says) throws IOException {
        assertThat(importing(text).err()).contains("old input:" + line + ":", says);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void whatIsNotCarriedOverIsSaid() throws IOException {
        assertThat(importing("S0 40~I0 2~h 0.1~colour 3").err())
                .contains("h is not carried over", "old input:4: warning: \"colour\" is not carried over");
    }

    @Test
    void theOriginalCalibrationKeepsItsLikelihoodAndItsBounds() throws IOException {
        Path legacy = Outputs.ROOT.resolve("../shared/data/legacy/sepaihrd");
        assumeTrue(Files.exists(legacy), "the original calibration is not here");
        assertThat(Outputs.of("import", legacy, "--out", folder.resolve("out")).err())
                .contains("E0_multiplier", "runup_days");
        Outputs.of("run", scenario(), "--out", folder.resolve("results"));
        // From SciPy's DOP853 at a tolerance of 1e-12.
        assertThat(Outputs.number(folder.resolve("results/run.json"), "log_likelihood"))
                .isCloseTo(-251_536.8225, within(1.0));
        assertThat(Files.readString(scenario()))
                .contains("beta.2020-03-14: [0.05, 0.35]", "h.0-29: [0.001, 0.015]", "initial.E: [5, 50]");
    }
}
