package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ShardsIT {
    private static final String SIR = "model: sir\ndays: 12\npopulation: 300\ninitial: {I: 5}\n";
    private static final String FIT = SIR
            + "observations: {series: I, file: i.csv, column: n}\nfit: {parameters: {beta: [0.1, 2], gamma: [0.01, 1]}, chains: 3, ";

    @TempDir
    Path folder;

    static Stream<Arguments> work() {
        return Stream.of(
                Arguments.of(
                        "run --report",
                        4,
                        SIR
                                + "method: binomial\nreplicates: 7\nscripts: p.groovy\nobservations: {series: I, file: i.csv, column: n}\nvariants: {one: {replicates: 1}, 'a, \"b\"': {model: seir}}"),
                Arguments.of("run --no-trajectories", 3, SIR),
                Arguments.of(
                        "run",
                        3,
                        "{model: network-sir, days: 5, replicates: 2, initial: {I: 2}, options: {network: g.txt, log: all, snapshots: [1]}, variants: {v: {tau: 2}}}"),
                Arguments.of(
                        "sweep",
                        5,
                        SIR
                                + "method: gillespie\nreplicates: 3\nscripts: p.groovy\nsweep: {beta: [0.2, 0.9], contacts: [one.csv, two.csv]}\nvariants: {v: {gamma: 0.3}}"),
                Arguments.of(
                        "sensitivity",
                        3,
                        SIR
                                + "method: binomial\nreplicates: 2\nsensitivity: {vary: {beta: [0.2, 0.9], initial.I: [1, 9]}, samples: 16}"),
                Arguments.of("fit", 2, FIT + "draws: 300}"),
                Arguments.of("fit", 4, FIT + "draws: 50, sampler: nuts}"),
                Arguments.of("fit", 2, FIT + "draws: 200, sampler: laplace}"),
                Arguments.of(
                        "forecast",
                        2,
                        FIT
                                + "draws: 200, sampler: laplace}\nwalks: {beta: {every: 4, sd: 0.1}}\nvariants: {v: {contacts: two.csv}}\nforecast: {horizon: 3}"),
                Arguments.of(
                        "backtest --from 1 --until 8 --every 3",
                        4,
                        SIR
                                + "observations: {series: I, file: i.csv, column: n}\nforecast: {horizon: 3, each: {file: places.csv, name: n, set: {contacts: matrix}}}"),
                Arguments.of("fit", 2, FIT + "sampler: none}"));
    }

    @ParameterizedTest(name = "{0} in {1}")
    @MethodSource("work")
    void shardsMergeIntoTheFilesOfAnUnshardedRunThoughTheInputsHaveGone(String command, int count, String yaml)
            throws IOException {
        Path scenario = write(yaml);
        succeed(command, scenario, "--out", folder.resolve("whole"));
        for (int k = 1; k <= count; k++) {
            succeed(command, scenario, "--shard", k + "/" + count, "--threads", 1 + k % 2, "--out", shard(k));
        }
        Files.move(scenario.getParent(), folder.resolve("gone"));
        succeed("merge", folder.resolve("shards"), "--out", folder.resolve("merged"));
        assertSameFiles(folder.resolve("whole"), folder.resolve("merged"));
    }

    @Test
    void aRunOverAPosteriorCanBeSharded() throws IOException {
        Path scenario = write(FIT + "draws: 20}");
        Path fit = folder.resolve("fit");
        succeed("fit", scenario, "--out", fit);
        succeed("run", scenario, "--posterior", fit, "--out", folder.resolve("whole"));
        for (int k = 1; k <= 2; k++) {
            succeed("run", scenario, "--posterior", fit, "--shard", k + "/2", "--out", shard(k));
        }
        Files.move(fit, folder.resolve("gone"));
        succeed("merge", shard(2), shard(1), "--out", folder.resolve("merged"));
        assertSameFiles(folder.resolve("whole"), folder.resolve("merged"));
    }

    @Test
    void aMergeNamesEveryShardThatIsNotRight() throws IOException {
        Path scenario = write(SIR + "method: binomial\nreplicates: 9");
        for (int k : new int[] {1, 2, 3, 7}) {
            succeed("run", scenario, "--shard", k + "/9", "--out", shard(k));
        }
        succeed("run", scenario, "--shard", "1/9", "--out", shard(11));
        succeed("run", scenario, "--shard", "4/9", "--seed", 2, "--out", shard(4));
        assertThat(Outputs.of("run", scenario, "--shard", "5/9", "--out", shard(2))
                        .err())
                .contains("holds shard 2 of the same work");
        Files.writeString(scenario, "\n# edited", StandardOpenOption.APPEND);
        succeed("run", scenario, "--shard", "5/9", "--out", shard(5));
        Files.createDirectory(folder.resolve("shards/6.partial"));
        Files.writeString(shard(3).resolve("metrics.csv"), "cut");
        Files.writeString(
                shard(7).resolve("run.json"),
                Files.readString(shard(7).resolve("run.json")).replace(Installation.version(), "0.0.9"));

        Outputs merge = Outputs.of("merge", folder.resolve("shards"), "--out", folder.resolve("merged"));
        assertThat(merge.exit()).isEqualTo(2);
        assertThat(merge.err())
                .contains(
                        "11: shard 1 is repeated",
                        "shard 3 is unfinished or damaged: \"metrics.csv\"",
                        "6.partial: this shard is unfinished",
                        "shards 6,8-9 of 9 are missing")
                .containsPattern("shard 4 is of other work: .* the flags \\(\\[seed=2]\\)")
                .containsPattern("shard 5 is of other work: .* the content of s.yaml")
                .containsPattern("shard 7 is of other work: .* the version of Cordon \\(0.0.9\\)");
        assertThat(folder.resolve("merged")).doesNotExist();
    }

    @Test
    void shardsOfANewerCordonAreRefused() throws IOException {
        succeed("run", write(SIR), "--shard", "1/1", "--out", shard(1));
        Path record = shard(1).resolve("run.json");
        Files.writeString(record, Files.readString(record).replace(Installation.version(), "99.0.0"));

        assertThat(Outputs.of("merge", shard(1), "--out", folder.resolve("merged"))
                        .err())
                .contains("from a newer Cordon (99.0.0)");
    }

    @Test
    void filesOfOneNameThatHaveChangedPlacesAreOtherWork() throws IOException {
        Path scenario = write(SIR + "contacts: a/c.csv\nvariants: {v: {contacts: b/c.csv}}");
        for (int k = 1; k <= 2; k++) {
            Files.writeString(
                    Files.createDirectories(scenario.resolveSibling("a")).resolve("c.csv"), k + "\n");
            Files.writeString(
                    Files.createDirectories(scenario.resolveSibling("b")).resolve("c.csv"), (3 - k) + "\n");
            succeed("run", scenario, "--shard", k + "/2", "--out", shard(k));
        }
        assertThat(Outputs.of("merge", folder.resolve("shards"), "--out", folder.resolve("merged"))
                        .err())
                .contains("the order of its inputs");
    }

    @Test
    void aMergeNeedsThePluginThatRanTheShardsAndNeverReplacesOne() throws IOException {
        Path scenario = write(SIR.replace("sir", "own"));
        Path jar = new Jar(folder, "own", "1.0.0").compile(Jar.model("own")).save(folder.resolve("a.jar"));
        Path other = new Jar(folder, "own", "1.1.0").compile(Jar.model("own")).save(folder.resolve("b.jar"));
        succeed("run", scenario, "--shard", "1/1", "--plugins", jar, "--out", shard(1));
        assertThat(Outputs.of("merge", shard(1), "--plugins", other, "--out", folder.resolve("m"))
                        .err())
                .contains("the version of the plugin own (1.0.0)");
        assertThat(Outputs.of("merge", shard(1), "--plugins", jar, "--out", shard(1))
                        .err())
                .contains("would replace");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --shard 0/3                              | K from 1 to N
            --shard 4/3                              | K from 1 to N
            --wait                                   | only for --slurm
            --slurm 2 --shard 1/2                    | takes no --shard
            --slurm 2 --dry-run --sbatch=--array=1-9 | Cordon sets --array itself
            --slurm 2 --dry-run --sbatch=other.sh    | not an option of sbatch
            """)
    void flagsThatCannotWorkAreRefused(String flags, String says) throws IOException {
        Outputs run = Outputs.of(words("run " + flags, write(SIR), "--out", folder.resolve("out")));
        assertThat(run.err()).contains(says);
        assertThat(run.exit()).isEqualTo(2);
    }

    @Test
    void aDryRunPrintsAScriptInWhichNamesStayTextAndWritesNothing() throws Exception {
        String name = "it's $(touch hacked) `touch hacked` \"x\"";
        Path out = folder.resolve("a\nb; touch hacked");
        Outputs run = Outputs.of(
                "run",
                write(SIR),
                "--set",
                "name=" + name,
                "--slurm",
                3,
                "--dry-run",
                "--sbatch",
                "--time=5 -p short",
                "--sbatch=--array=%2",
                "--out",
                out);
        assertThat(run.out())
                .startsWith("#!/bin/sh\n#SBATCH --array=1-3\n")
                .contains("--array=1-3%2", "--time=5 -p short", "--dependency=afterok:");
        assertThat(folder.toFile().list()).containsExactly("in");

        // A real shell runs the script, with a printing of its words in place of Java.
        String script = run.out().replace("\ncd ", "\n: ").replace("\nexec ", "\nprintf '%s\\n' ");
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().putAll(Map.of("SLURM_ARRAY_TASK_ID", "2", "SLURM_CPUS_PER_TASK", "6"));
        assertThat(new String(shell.start().getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList())
                .contains("--set=name=" + name)
                .containsSequence("--shard", "2/3")
                .containsSequence("--threads", "6");
        assertThat(folder.resolve("hacked")).doesNotExist();
    }

    /** A fit's files also say how long it took. */
    static void assertSameFiles(Path expected, Path actual) throws IOException {
        assertThat(actual.toFile().list())
                .containsExactlyInAnyOrder(expected.toFile().list());
        for (String name : expected.toFile().list()) {
            if (name.equals("fit.json")) {
                assertThat(Files.readString(actual.resolve(name)).replaceAll("\"seconds.*", ""))
                        .isEqualTo(Files.readString(expected.resolve(name)).replaceAll("\"seconds.*", ""));
            } else if (!name.equals("report.html") || !Files.exists(expected.resolve("fit.json"))) {
                assertThat(Files.mismatch(actual.resolve(name), expected.resolve(name)))
                        .as(name)
                        .isNegative();
            }
        }
    }

    private Path write(String yaml) throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.writeString(
                in.resolve("p.groovy"),
                "lockdown when: { I > 9 }, reduce: 0.5\nlockdown name: 'never', when: { I < 0 }, reduce: 0.5");
        Files.writeString(in.resolve("i.csv"), "day,n\n2,8\n5,19\n8,41\n11,62\n");
        Files.writeString(in.resolve("g.txt"), "a b\nb c\nc d\nd a\nd d\n");
        Files.writeString(in.resolve("one.csv"), "1");
        Files.writeString(in.resolve("places.csv"), "n,matrix\na,one.csv\nb,two.csv\n");
        Files.writeString(in.resolve("two.csv"), "2");
        return Files.writeString(in.resolve("s.yaml"), yaml);
    }

    private Path shard(int number) {
        return folder.resolve("shards").resolve(Integer.toString(number));
    }

    private static Object[] words(String command, Object... more) {
        return Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(more)).toArray();
    }

    private static void succeed(String command, Object... more) {
        Outputs outputs = Outputs.of(words(command, more));
        assertThat(outputs.exit()).as(outputs.err()).isZero();
    }
}
