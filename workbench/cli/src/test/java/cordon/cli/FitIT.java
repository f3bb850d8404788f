package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.io.output.JsonFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class FitIT {
    private static final String SCENARIO = """
            # The school
            name: <script>alert(1)</script>
            model: sir
            days: 14
            initial: {S: 762, I: 1}
            parameters: {beta: 1.2, gamma: 0.3}   # guesses
            inputs: {cut: 0}
            scripts: [policy.groovy]
            variants:
              <b>half</b>: {inputs.cut: 0.5}
              later: {beta.5: 0}
              fixed: {beta: 1}
            observations:
              - {series: I, file: beds.csv, column: n, noise: normal, sd: 20}
            fit:
              parameters: {beta: [0.1, 5], gamma: [0.01, 2]}
            """;

    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("policy.groovy"), "lockdown from: 3, reduce: inputs.cut");
        Files.writeString(folder.resolve("beds.csv"), "day,n\n2,8\n4,76\n6,298\n8,233\n10,128\n12,29\n");
        scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    }

    private List<String> column(String file, String variant, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int place = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .filter(line -> line.startsWith(variant + ","))
                .map(line -> line.split(",", -1)[place])
                .toList();
    }

    @Test
    void aFitLeadsToARunnableScenarioAReportAndProjectionsOnItsDraws() throws IOException {
        Path fit = folder.resolve("deep/fit");
        assertThat(Outputs.of("fit", scenario, "--out", fit, "--set", "days=20").out())
                .startsWith("The fit has converged");
        assertThat(fit.toFile().list())
                .contains("fit.json", "fitted.yaml", "posterior.csv", "draws.csv", "predictive.csv", "report.html");
        assertThat(folder.resolve("deep/fit.partial")).doesNotExist();
        assertThat(fit.resolve("fitted.yaml"))
                .content()
                .contains("# The school", "# guesses", "days: 20", "../../beds.csv");
        assertThat(fit.resolve("report.html"))
                .content()
                .contains("&lt;script&gt;", "&lt;b&gt;half", "The fit has converged", "data:image/png")
                .doesNotContain("<script>", "<b>", "could not be drawn", "src=\"http", "href=");
        assertThat(Outputs.of("run", fit.resolve("fitted.yaml"), "--out", folder.resolve("best"))
                        .exit())
                .isZero();
        assertThat(Double.parseDouble(JsonFile.texts(folder.resolve("best/run.json"), "log_likelihood")
                        .get(0)))
                .isCloseTo(
                        Double.parseDouble(JsonFile.texts(fit.resolve("fit.json"), "log_likelihood")
                                .get(0)),
                        within(1e-9));

        Outputs projected = Outputs.of("run", scenario, "--posterior", fit, "--report", "--out", folder.resolve("run"));
        assertThat(projected.err()).contains("beta is given a value of its own", "\"fixed\"");
        List<String> r0 = column("run/metrics.csv", "baseline", "R0");
        assertThat(r0).hasSize(200).isEqualTo(column("run/metrics.csv", "later", "R0"));
        Set<Double> drawn = Files.readAllLines(fit.resolve("draws.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> Math.rint(1e8 * Double.parseDouble(cells[3]) / Double.parseDouble(cells[4])))
                .collect(Collectors.toSet());
        assertThat(r0.stream()
                        .map(value -> Math.rint(1e8 * Double.parseDouble(value)))
                        .distinct())
                .hasSizeGreaterThan(150)
                .isSubsetOf(drawn);
        assertThat(folder.resolve("run/report.html"))
                .content()
                .contains("draw from the posterior")
                .doesNotContain("R-hat");
    }

    @Test
    @Timeout(120)
    void aKilledFitResumesToTheSameFilesUnlessItsInputsHaveChanged() throws Exception {
        List<String> command =
                List.of("fit", scenario.toString(), "--set", "fit.thin=40", "--set", "variants={}", "--out");
        Function<List<String>, Outputs> fit = more ->
                Outputs.of(Stream.concat(command.stream(), more.stream()).toArray());
        String broken = folder.resolve("broken").toString();
        Process process = new ProcessBuilder(Stream.of(
                                List.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        "-Xint",
                                        "-cp",
                                        Outputs.INSTALLATION.resolve("lib") + File.separator + "*",
                                        Main.class.getName()),
                                command,
                                List.of(broken))
                        .flatMap(List::stream)
                        .toList())
                .inheritIO()
                .start();
        try {
            File checkpoint = folder.resolve("broken.partial/checkpoint").toFile();
            while (checkpoint.length() < 300 && process.isAlive()) {
                Thread.sleep(50);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        Files.writeString(folder.resolve("beds.csv"), "14,4\n", StandardOpenOption.APPEND);
        assertThat(fit.apply(List.of(broken, "--resume")).err()).contains("inputs have changed");
        write();
        assertThat(fit.apply(List.of(broken, "--resume")).err()).doesNotContain("checkpoint");
        assertThat(fit.apply(List.of(folder.resolve("whole").toString())).exit())
                .isZero();
        for (String name : List.of("draws.csv", "posterior.csv", "predictive.csv", "fitted.yaml")) {
            assertThat(Path.of(broken, name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }
    }

    @Test
    void aFitWithoutItsDataStopsAndSaysHowToGetIt() {
        Outputs outputs = Outputs.of(
                "fit",
                scenario,
                "--set",
                "observations.1.file=no.csv",
                "--set",
                "observations.1.url=http://127.0.0.1/no.csv");
        assertThat(outputs.exit()).isEqualTo(2);
        assertThat(outputs.err()).contains("a fit needs", "--download");
    }

    @Test
    void aFitThatHasNotConvergedIsReportedWhenQuietAndWhenItsDrawsAreUsed() throws IOException {
        Files.writeString(scenario.resolveSibling("late.groovy"), "lockdown from: 2, reduce: 0.5");
        Path fit = folder.resolve("fit");
        assertThat(Outputs.of("fit", scenario, "--out", fit, "--set", "fit.draws=20", "--quiet")
                        .err())
                .startsWith("The fit has NOT converged");
        assertThat(Outputs.of("run", scenario, "--posterior", fit, "--out", folder.resolve("run"))
                        .err())
                .contains("did not converge");
        assertThat(Outputs.of("run", scenario, "--posterior", fit, "--as-of", 6, "--out", folder.resolve("run"))
                        .err())
                .contains("not yet known");
        assertThat(Outputs.of(
                                "run",
                                scenario,
                                "--posterior",
                                fit,
                                "--set",
                                "stages={I: 2}",
                                "--set",
                                "scripts=[late.groovy]",
                                "--out",
                                folder.resolve("run"))
                        .err())
                .contains("other values for stages.I", "other scripts");
    }
}
