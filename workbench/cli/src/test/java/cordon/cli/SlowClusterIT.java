package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Stand-ins for Slurm's commands play a controller that is slow to answer, and a disk that is slow to show a folder. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class SlowClusterIT {
    @TempDir
    Path folder;

    private void command(String name, String script) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\ncd '" + folder + "'\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private String submit(String... flags) throws IOException, InterruptedException {
        command("scontrol", "");
        Files.writeString(folder.resolve("s.yaml"), "{model: sir, days: 2, population: 5}");
        ProcessBuilder builder = Outputs.process(
                folder,
                List.of(),
                Stream.concat(Stream.of("run", "s.yaml", "--slurm", "1", "--out", "out"), Stream.of(flags))
                        .toList());
        builder.environment().put("PATH", folder + ":" + System.getenv("PATH"));
        Process process = builder.redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8) + "exit " + process.waitFor();
    }

    @Test
    void aJobThatWasTakenAfterSbatchGaveUpKeepsItsFilesAndIsNotSentTwice() throws Exception {
        command(
                "sbatch",
                "echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation'; exit 1");
        command("squeue", "exit 1");
        assertThat(submit()).contains("may or may not be in the queue").doesNotEndWith("exit 0");
        assertThat(folder.resolve("out.partial/slurm/shard.sh")).exists();

        command("sbatch", "echo \"$*\" >>sent; echo 8");
        command(
                "squeue",
                "case $* in *%Z*) echo \"7 $(pwd -P)/out.partial/slurm\" ;; *) echo '7 1 PENDING Priority' ;; esac");
        assertThat(submit()).contains("under way").endsWith("exit 0");
        assertThat(Files.readAllLines(folder.resolve("sent")))
                .singleElement()
                .asString()
                .contains("afterany:7", "merge.sh");
    }

    @Test
    void aResultThatShowsLateIsWaitedForAndTheHeapFollowsTheJobsMemory() throws Exception {
        command("sbatch", """
                for script; do :; done
                SLURM_ARRAY_TASK_ID=1 SLURM_MEM_PER_CPU=300 SLURM_CPUS_ON_NODE=2 sh -x "$script" >>log 2>&1
                if [ -d out ]; then mv out unseen; (sleep 3; mv unseen out) >/dev/null 2>&1 & fi
                echo 7""");
        command("squeue", "");
        assertThat(submit("--wait")).contains("The results are in").endsWith("exit 0");
        assertThat(folder.resolve("log")).content().contains("-Xmx300m -cp");
    }
}
