package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsIT {
    private static final Path SPAIN = Outputs.ROOT.resolve("scenarios/spain-2020.yaml");
    // The published parameters, for which SciPy's values are known.
    private static final Path PUBLISHED = Outputs.ROOT.resolve("workbench/benchmarks/scenarios/spain.yaml");
    private static final Path SCHOOL = Outputs.ROOT.resolve("scenarios/boarding-school.yaml");

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Outputs.ROOT.resolve("scenarios"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleRunsAndIsDrawn(Path example) throws IOException {
        Path data = Outputs.ROOT.resolve("../shared/data");
        boolean needsData = Files.readString(example).contains("Run it with --data");
        assumeTrue(!needsData || Files.isDirectory(data), "its data are not here");
        Outputs run = Outputs.of("run", example, "--data", needsData ? data : folder, "--out", out());
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err().lines().filter(line -> line.contains("warning") && !line.contains("is not here")))
                .isEmpty();
        BufferedImage chart = ImageIO.read(out().resolve("chart.png").toFile());
        assertThat(Arrays.stream(chart.getRGB(0, 200, chart.getWidth(), 500, null, 0, chart.getWidth()))
                        .distinct()
                        .count())
                .as("colours in the chart")
                .isGreaterThan(100);
    }

    @Test
    void resultsCanGoToTheCurrentFolder() throws Exception {
        Object identity = Files.getAttribute(Files.createDirectory(out()), "basic:fileKey");
        assertThat(Outputs.inFolder(out(), List.of(), List.of("run", SCHOOL.toString(), "--out", "."))
                        .exit())
                .isZero();
        assertThat(out().resolve("run.json")).exists();
        assertThat(Files.getAttribute(out(), "basic:fileKey"))
                .as("the same folder")
                .isEqualTo(identity);
    }

    // The expected values in the next three tests are from SciPy's DOP853 at a tolerance of 1e-12.
    @Test
    void spainRunsWithoutItsDataAndSaysHowToGetIt() throws IOException {
        Outputs run = Outputs.of(
                "run",
                PUBLISHED,
                "--set",
                "observations.1.file=absent.csv",
                "--set",
                "observations.2.file=absent.csv",
                "--set",
                "observations.3.file=absent.csv",
                "--out",
                out());
        assertThat(run.err()).contains("--download", "https://");
        Map<String, String> day13 = Outputs.rows(out().resolve("trajectory.csv")).stream()
                .filter(row ->
                        row.get("date").equals("2020-03-14") && row.get("group").equals("all"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(day13.get("new_H"))).isCloseTo(2492.390875, withinPercentage(0.005));
        assertThat(Double.parseDouble(day13.get("Rt"))).isCloseTo(0.4686637684, withinPercentage(0.001));
    }

    @Test
    void spainIsComparedWithTheRealAdmissionsAndDeaths() throws IOException {
        Path data = Outputs.ROOT.resolve("../shared/data/spain");
        assumeTrue(Files.exists(data.resolve("ES.csv")), "Spain's data is not here");
        assertThat(Outputs.of("run", PUBLISHED, "--data", data, "--out", out()).out())
                .contains("235,584", "21,320", "54,389");
        assertThat(Outputs.rows(out().resolve("observations.csv"))).hasSize(3672);
        assertThat(Outputs.number(out().resolve("run.json"), "log_likelihood")).isCloseTo(-251_536.8225, within(1.0));
    }

    @Test
    void spainsValuesAreTheFittedOnesAndAgreeWithTheSurvey() throws IOException {
        Path data = Outputs.ROOT.resolve("../shared/data/spain");
        assumeTrue(Files.exists(data.resolve("ES.csv")), "Spain's data is not here");
        Outputs.of(
                "fit", SPAIN, "--data", data, "--set", "fit.sampler=none", "--set", "beta.start=0.6", "--out", out());
        double best = Outputs.number(out().resolve("fit.json"), "log_likelihood");
        assertThat(Outputs.number(out().resolve("fit.json"), "coverage")).isBetween(0.92, 0.98);
        assertThat(out().resolve("fit.json")).content().containsPattern("\"fits_data\"\\s*:\\s*true");
        Outputs.of("run", SPAIN, "--data", data, "--out", out());
        assertThat(Outputs.number(out().resolve("run.json"), "log_likelihood")).isCloseTo(best, within(1.0));
        assertThat(Double.parseDouble(Outputs.rows(out().resolve("observations.csv"))
                        .get(3672)
                        .get("expected")))
                .isBetween(0.040, 0.054);
        for (String series : List.of("new_H", "new_D")) {
            assertThat(peakDay(series, "expected")).isCloseTo(peakDay(series, "observed"), within(2));
        }
    }

    private int peakDay(String series, String column) throws IOException {
        return Collections.max(
                        Outputs.rows(out().resolve("observations.csv")).stream()
                                .filter(row -> row.get("series").equals(series))
                                .collect(Collectors.groupingBy(
                                        row -> Integer.parseInt(row.get("day")),
                                        Collectors.summingDouble(row -> Double.parseDouble(row.get(column)))))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
    }

    @Test
    void aRunThatIsKilledLeavesTheEarlierResultAndTheNextClearsUp() throws Exception {
        Outputs.of("run", SCHOOL, "--out", out());
        byte[] before = Files.readAllBytes(out().resolve("trajectory.csv"));
        Path unfinished = Path.of(out() + ".partial", "new", "trajectory.csv");
        Process process = Outputs.process(
                        folder,
                        List.of(),
                        List.of(
                                "run",
                                SCHOOL.toString(),
                                "--set",
                                "method=gillespie",
                                "--replicates",
                                "5000000",
                                "--out",
                                out().toString()))
                .start();
        try {
            while (process.isAlive() && !Files.exists(unfinished)) {
                Thread.sleep(20);
            }
            assertThat(Outputs.of("run", SCHOOL, "--out", out()).err()).contains("another run is writing");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out().resolve("trajectory.csv")).hasBinaryContent(before);
        assertThat(Outputs.of("run", SCHOOL, "--out", out()).exit()).isZero();
        assertThat(Path.of(out() + ".partial")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"tr, TR, Pacific/Apia", "de, DE, America/Los_Angeles"})
    void resultsAreTheSameInAnotherLocaleAndGoToTheDefaultFolder(String language, String country, String zone)
            throws Exception {
        Outputs.of("run", SCHOOL, "--out", out());
        Outputs.inFolder(
                folder,
                List.of("-Duser.language=" + language, "-Duser.country=" + country, "-Duser.timezone=" + zone),
                List.of("run", SCHOOL.toString()));
        assertThat(Outputs.number(out().resolve("run.json"), "log_likelihood")).isCloseTo(-60.863744, within(1e-3));
        for (String file : List.of("trajectory.csv", "metrics.csv", "observations.csv", "run.json")) {
            assertThat(folder.resolve("results/boarding-school/run").resolve(file))
                    .hasSameBinaryContentAs(out().resolve(file));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run SCHOOL --set gama=1           | Did you mean "gamma"
            run SCHOOL --set gamma=1e12       | stiff
            run SCHOOL --seed x               | --seed x
            run SCHOOL --threads 0            | --threads
            run SCHOOL --sed 1                | Did you mean --se
            run SCHOOL --data nowhere         | no such folder
            --seed 2 run SCHOOL               | before the command
            run SPAIN --no-scripts            | --no-scripts refuses
            run nothing.yaml                  | there is no file
            run                               | SCENARIO
            run SCHOOL --model sir            | either a SCENARIO or --model
            run --model sird --set method=ode | takes no method
            run --model sir --set method=exact | Choose from: ode, gillespie, binomial
            new sri                           | Did you mean "sir"
            import SCHOOL                     | not an input that Cordon can import
            rnu SCHOOL                        | Did you mean "run"
            models sri                        | Did you mean "sir"
            """)
    void aUsersFaultExitsWithTwoAndLeavesNoFolder(String line, String says) {
        Stream<Object> words = Stream.of(line.split(" ", -1))
                .map(word -> word.equals("SCHOOL") ? SCHOOL : word.equals("SPAIN") ? SPAIN : word);
        Outputs outputs =
                Outputs.of(Stream.concat(words, Stream.of("--out", out())).toArray());
        assertThat(outputs.exit()).isEqualTo(2);
        assertThat(outputs.err()).contains(says).doesNotContain("\tat ");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void debugAddsTheStackTraceAndQuietDropsTheSummary() {
        assertThat(Outputs.of("run", "nothing.yaml", "--debug").err()).contains("\tat ");
        assertThat(Outputs.of("run", SCHOOL, "--quiet", "--out", out())).isEqualTo(new Outputs(0, "", ""));
    }

    @Test
    void benchReportsATimeAndCanReplaceItsOwnFolder() throws IOException {
        for (int i = 0; i < 2; i++) {
            assertThat(Outputs.of("bench", SPAIN, "--seconds", "0.01", "--out", out())
                            .out())
                    .contains("beta varied");
        }
        assertThat(Outputs.number(out().resolve("bench.json"), "microseconds_per_run"))
                .isPositive();
    }

    @Test
    void withoutADisplayTheCommandsAreShown() throws Exception {
        assertThat(Outputs.inFolder(folder, List.of("-Djava.awt.headless=true"), List.of(SCHOOL.toString()))
                        .err())
                .contains("no display", "Commands:");
    }

    @Test
    void neitherGroovyNorTheWindowIsLoadedUntilItIsUsed() throws Exception {
        for (List<String> words : List.of(List.of("run", SCHOOL.toString()), List.of("check", SPAIN.toString()))) {
            assertThat(Outputs.inFolder(folder, List.of("-verbose:class"), words)
                            .out())
                    .contains("cordon.engine.scenario.read.ScenarioFile")
                    .doesNotContain(" groovy.lang.", "flatlaf");
        }
    }

    @Test
    void aMachineWithoutFontsStillGetsItsTables() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "fonts are hidden in a way that works on Linux");
        Path configuration = Files.writeString(folder.resolve("fonts.properties"), "");
        Outputs run = Outputs.inFolder(
                folder,
                List.of("-Dsun.awt.fontconfig=" + configuration, "-Duser.home=" + folder),
                List.of("run", SCHOOL.toString(), "--out", "out"));
        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("the chart could not be drawn").doesNotContain("\tat ");
        assertThat(out().resolve("trajectory.csv")).exists();
    }
}
