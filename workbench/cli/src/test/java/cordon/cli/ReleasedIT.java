package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens what version 0.1.0 stored, and holds the outcome to the results that it gave then. */
class ReleasedIT {
    private static final Path RELEASED = Outputs.ROOT.resolve("released/0.1.0");
    private static final Path SCENARIO = RELEASED.resolve("outbreak.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"run", "sweep", "sensitivity", "fit"})
    void shardsMerge(String command) throws IOException {
        succeed("merge", RELEASED.resolve("shards").resolve(command), "--out", folder.resolve("merged"));

        assertSameTables(command, folder.resolve("merged"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sweep", "sensitivity"})
    void aScenarioGivesItsResultsAgain(String command) throws IOException {
        succeed(command, SCENARIO, "--out", folder.resolve("again"));

        assertSameTables(command, folder.resolve("again"));
    }

    @Test
    void aSeedGivesItsRunsAgainAndTheyReplaceTheEarlierResults() throws IOException {
        Path earlier = Files.createDirectory(folder.resolve("run"));
        for (File file : RELEASED.resolve("whole/run").toFile().listFiles()) {
            Files.copy(file.toPath(), earlier.resolve(file.getName()));
        }

        succeed("run", SCENARIO, "--set", "method=binomial", "--replicates", 3, "--out", earlier);

        assertThat(earlier.resolve("chart.png")).exists();
        assertSameTables("run", earlier);
    }

    @ParameterizedTest
    @CsvSource({"gradient, fit", "warm-up, fit", "sampling, fit", "pso, fit-pso", "hill, fit-hill"})
    void aCheckpointResumes(String checkpoint, String whole) throws IOException {
        Path work = Files.createDirectory(folder.resolve("fit.partial"));
        Files.createFile(work.resolve("cordon.lock"));
        Files.copy(RELEASED.resolve("checkpoints").resolve(checkpoint), work.resolve("checkpoint"));
        List<Object> words = new ArrayList<>(List.of("fit", SCENARIO, "--resume", "--out", folder.resolve("fit")));
        if (!whole.equals("fit")) {
            words.addAll(List.of("--set", "fit.optimizer=" + checkpoint));
        }

        assertThat(succeed(words.toArray()).err()).doesNotContain("checkpoint");

        assertSameTables(whole, folder.resolve("fit"));
        // Any part of the state that was not understood would be worked out again, and counted twice.
        assertThat(Outputs.number(folder.resolve("fit/fit.json"), "evaluations"))
                .isEqualTo(
                        Outputs.number(RELEASED.resolve("whole").resolve(whole).resolve("fit.json"), "evaluations"));
    }

    @Test
    void drawsGiveTheirProjection() throws IOException {
        Outputs run = succeed(
                "run",
                SCENARIO,
                "--posterior",
                RELEASED.resolve("whole/fit"),
                "--replicates",
                4,
                "--out",
                folder.resolve("run"));

        assertThat(run.err()).doesNotContain("other values");
        assertSameTables("posterior", folder.resolve("run"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flows", "steps"})
    void aPluginKeepsTheContractAndItsSourceStillCompiles(String id) throws IOException {
        Path project = RELEASED.resolve("plugins").resolve(id);
        String source;
        try (Stream<Path> files = Files.walk(project.resolve("src/main"))) {
            source = Files.readString(
                    files.filter(Files::isRegularFile).findFirst().orElseThrow());
        }
        Path rebuilt = new Jar(folder, id, "0.1.0").compile(source).save(folder.resolve("rebuilt.jar"));

        assertThat(succeed("plugins", "verify", project + ".jar").out()).contains(id + " 0.1.0 keeps the contract");
        assertThat(succeed(
                                "run",
                                project.resolve("scenario.yaml"),
                                "--plugins",
                                rebuilt,
                                "--out",
                                folder.resolve("run"))
                        .out())
                .contains("Infections");
    }

    /** A later version may add columns, and round the last digits differently. */
    private static void assertSameTables(String whole, Path actual) throws IOException {
        File[] tables =
                RELEASED.resolve("whole").resolve(whole).toFile().listFiles((parent, name) -> name.endsWith(".csv"));
        assertThat(tables).isNotEmpty();
        for (File table : tables) {
            List<Map<String, String>> then = Outputs.rows(table.toPath());
            List<Map<String, String>> now = Outputs.rows(actual.resolve(table.getName()));
            assertThat(now).as(table.getName()).hasSameSizeAs(then);
            for (int row = 0; row < then.size(); row++) {
                for (Map.Entry<String, String> cell : then.get(row).entrySet()) {
                    assertSameCell(
                            table.getName() + ", row " + row + ", " + cell.getKey(),
                            cell.getValue(),
                            now.get(row).get(cell.getKey()));
                }
            }
        }
    }

    private static void assertSameCell(String where, String then, String now) {
        if (then.matches("-?\\d*\\.\\d+(E-?\\d+)?")) {
            double value = Double.parseDouble(then);
            assertThat(Double.parseDouble(now)).as(where).isCloseTo(value, within(1e-9 + 1e-6 * Math.abs(value)));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }

    private static Outputs succeed(Object... words) {
        Outputs outputs = Outputs.of(words);
        assertThat(outputs.exit()).as(outputs.err()).isZero();
        return outputs;
    }
}
