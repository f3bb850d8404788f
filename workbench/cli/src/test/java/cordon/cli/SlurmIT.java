package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfEnvironmentVariable(
        named = "CORDON_TEST_SLURM",
        matches = "1",
        disabledReason = "There is no Slurm for tests here. .ci/with-slurm starts one.")
@Timeout(240)
class SlurmIT {
    @TempDir
    Path folder;

    @Test
    void aCancelledShardAloneIsSubmittedAgainAndTheResultIsThatOfOneMachine() throws Exception {
        Path here = Files.createDirectory(folder.resolve("it's $(touch hacked) 100%j"));
        Path gate = Files.createFile(folder.resolve("gate"));
        Path waiting = folder.resolve("waiting");
        // The second task stops at a gate, and leaves its job's id there.
        Files.writeString(here.resolve("p.groovy"), """
                if (System.getenv('SLURM_ARRAY_TASK_ID') == '2' && new File('%s').exists()) {
                    new File('%s').text = System.getenv('SLURM_ARRAY_JOB_ID')
                    while (new File('%1$s').exists()) Thread.sleep(100)
                }
                lockdown from: 5, reduce: 0.5
                """.formatted(gate, waiting));
        Path scenario = Files.writeString(
                here.resolve("s.yaml"),
                "{model: own, days: 20, population: 500, initial: {I: 5}, method: gillespie, replicates: 10, scripts: p.groovy}");
        Path jar = new Jar(folder, "own", "1.0.0").compile(Jar.model("own")).save(folder.resolve("own.jar"));
        Path out = here.resolve("out");
        Object[] submit = {
            "run",
            scenario,
            "--plugins",
            jar,
            "--script-timeout",
            300,
            "--slurm",
            3,
            "--sbatch=--time=5",
            "--wait",
            "--out",
            out
        };

        CompletableFuture<Outputs> first = CompletableFuture.supplyAsync(() -> Outputs.of(submit));
        while (!first.isDone() && !(Files.exists(waiting) && Files.size(waiting) > 0)) {
            Thread.sleep(100);
        }
        assertThat(waiting).as(() -> String.valueOf(first.getNow(null))).exists();
        assertThat(new ProcessBuilder("scancel", Files.readString(waiting) + "_2")
                        .start()
                        .waitFor())
                .isZero();
        assertThat(first.get().err()).contains("shard 2 of 3 did not finish", "CANCELLED");
        assertThat(first.get().exit()).isEqualTo(1);
        assertThat(out).doesNotExist();

        assertThat(Outputs.of(Stream.concat(Stream.of(submit), Stream.of("--seed", 2))
                                .toArray())
                        .err())
                .contains("an unfinished job is here", "seed=2");
        submit[Arrays.asList(submit).indexOf("--script-timeout") + 1] = 301;

        Files.delete(waiting);
        CompletableFuture<Outputs> again = CompletableFuture.supplyAsync(() -> Outputs.of(submit));
        while (!again.isDone() && !Files.exists(waiting)) {
            Thread.sleep(100);
        }
        try (Stream<Path> files = Files.walk(here)) {
            assertThat(files.filter(file -> file.toString().endsWith("shard.sh"))
                            .findFirst()
                            .orElseThrow())
                    .content()
                    .contains("--script-timeout=301")
                    .doesNotContain("--script-timeout=300");
        }
        Files.delete(gate);
        Outputs second = again.get();
        assertThat(second.out()).as(second.err()).contains("Submitted shard 2 of 3 as job", "The results are in");

        Outputs.of("run", scenario, "--plugins", jar, "--out", folder.resolve("whole"));
        for (String name : List.of("trajectory.csv", "summary.csv", "metrics.csv", "interventions.csv", "chart.png")) {
            assertThat(out.resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }
        assertThat(out.resolve("frozen-1-s.yaml")).hasSameBinaryContentAs(scenario);
        assertThat(out.toFile().list()).anyMatch(name -> name.matches("frozen-plugin-.*own.jar"));
        assertThat(here.toFile().list()).containsExactlyInAnyOrder("p.groovy", "s.yaml", "out");
        assertThat(Outputs.of(submit).out()).contains("nothing to submit");
        Files.delete(out.resolve("metrics.csv"));
        assertThat(Outputs.of(submit).out()).contains("Submitted shards 1-3");
        assertThat(out.resolve("metrics.csv")).exists();
    }

    @Test
    void whatTheClusterWouldRefuseIsSaidAndLeavesNothing() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "{model: sir, days: 2, population: 5}");
        assertThat(Outputs.of("run", scenario, "--slurm", 101, "--out", folder.resolve("out"))
                        .err())
                .contains("MaxArraySize allows at most 100 shards");
        assertThat(Outputs.of(
                                "run",
                                scenario,
                                "--slurm",
                                100,
                                "--sbatch=--partition=absent",
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("sbatch refused", "invalid partition");
        assertThat(folder.toFile().list()).containsExactly("s.yaml");
    }

    @Test
    void shardsThatCannotStartAreReportedAndThenReplaced() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "{model: sir, days: 2, population: 5}");
        Function<String, Outputs> submit = options -> Outputs.of(
                "run", scenario, "--slurm", 1, "--sbatch=" + options, "--wait", "--out", folder.resolve("out"));

        assertThat(submit.apply("--partition=short --time=60").err()).contains("shard 1 cannot start", "Partition");
        assertThat(Outputs.of("run", scenario, "--slurm", 1, "--sbatch=--hold", "--out", folder.resolve("out"))
                        .out())
                .contains("Cancelled shard 1", "Partition", "Submitted shard 1");
        Outputs last = submit.apply("--quiet --partition=\"short\" --time=5 -J \"my job\"");
        assertThat(last.out()).as(last.err()).contains("Cancelled shard 1", "JobHeldUser", "The results are in");
    }
}
