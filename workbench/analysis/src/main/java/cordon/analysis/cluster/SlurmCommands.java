package cordon.analysis.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Slurm's own commands. Each gets its arguments one by one, and never through a shell. */
final class SlurmCommands {
    // After these, the controller may have taken the job although sbatch has given up.
    private static final Pattern NO_ANSWER =
            Pattern.compile("(?i)timed out|zero bytes|transport endpoint|connection reset|message receive");

    private final SbatchOptions options;

    SlurmCommands(SbatchOptions options) {
        this.options = options;
    }

    /** Returns the command that submits the shards with some numbers. The user's options come last, and so win. */
    List<String> array(Path work, String name, List<Integer> shards) {
        return command(
                work,
                List.of(
                        "--job-name=" + name,
                        "--array=" + ShardSet.ranges(shards) + options.throttle(),
                        log(work, "shard-%a.log")),
                JobScripts.SHARD);
    }

    /** Returns the command that submits the merge. Should a shard fail, Slurm drops it, and does not keep it waiting. */
    List<String> merge(Path work, String name, List<String> dependencies) {
        List<String> own = new ArrayList<>(List.of("--job-name=" + name + "-merge", log(work, "merge.log")));
        if (!dependencies.isEmpty()) {
            own.addAll(List.of("--dependency=" + String.join(",", dependencies), "--kill-on-invalid-dep=yes"));
        }
        return command(work, own, JobScripts.MERGE);
    }

    /** Runs a command of sbatch, and returns the job's id, or nothing if it is in doubt whether there is a job. */
    Optional<String> submit(List<String> command) {
        Reply answer = ask(command);
        // With --parsable it prints the id, and perhaps a cluster's name. A site's own messages may come around that.
        Optional<String> job = Pattern.compile("(?m)^(?:Submitted batch job )?(\\d+)(;\\S+)?$")
                .matcher(answer.text)
                .results()
                .map(id -> id.group(1))
                .reduce((first, last) -> last)
                .filter(id -> answer.exit == 0);
        if (answer.exit != 0
                && !answer.text.isBlank()
                && !NO_ANSWER.matcher(answer.text).find()) {
            throw new InputException(
                    Location.of("--slurm"),
                    "sbatch refused the job: " + answer.text.strip(),
                    "Pass what it asks for with --sbatch.");
        }
        return job;
    }

    /** Returns the user's jobs that work in a folder, or nothing if Slurm does not answer just now. */
    Optional<List<String>> jobsIn(Path work) {
        Reply answer = ask(List.of(
                "squeue", "--noheader", "--all", "--format=%F %Z", "--user=" + System.getProperty("user.name")));
        return Optional.of(answer)
                .filter(reply -> reply.exit == 0)
                .map(reply -> reply.text
                        .lines()
                        .map(line -> line.strip().split(" ", 2))
                        .filter(words -> words.length == 2 && words[1].equals(work.toString()))
                        .map(words -> words[0])
                        .distinct()
                        .toList());
    }

    /** Refuses more shards than the cluster lets an array have, if it says how many that is. */
    void checkArraySize(int shards) {
        Reply answer;
        try {
            answer = ask(List.of("scontrol", "show", "config"));
        } catch (InputException noScontrol) {
            return;
        }
        // The greatest index is one less than MaxArraySize, and shards count from 1.
        int most = Pattern.compile("(MaxArraySize\\s*= *|max_array_tasks=)(\\d{1,9})")
                .matcher(answer.text)
                .results()
                .mapToInt(limit ->
                        Integer.parseInt(limit.group(2)) - (limit.group(1).startsWith("Max") ? 1 : 0))
                .min()
                .orElse(Integer.MAX_VALUE);
        if (shards > most) {
            throw new InputException(
                    Location.of("--slurm " + shards),
                    "this cluster's MaxArraySize allows at most " + Wording.count(Math.max(0, most), "shard"),
                    "Take fewer, each with more cores: --sbatch=--cpus-per-task=8");
        }
    }

    /** Returns what is left of some jobs, or nothing if Slurm does not answer just now. */
    Optional<List<QueuedTask>> tasks(List<String> jobs) {
        if (jobs.isEmpty()) {
            return Optional.of(List.of());
        }
        Reply answer = ask(List.of(
                "squeue",
                "--noheader",
                "--all",
                "--array",
                "--format=%F %K %T %r",
                "--jobs=" + String.join(",", jobs)));
        // Slurm forgets a job some minutes after its end.
        if (answer.exit != 0) {
            return answer.text.contains("Invalid job id") ? Optional.of(List.of()) : Optional.empty();
        }
        return Optional.of(Pattern.compile("(?m)^\\s*(\\d+) (\\d{1,9}|N/A) (\\w+) ?(.*)")
                .matcher(answer.text)
                .results()
                .map(task -> new QueuedTask(
                        task.group(1),
                        task.group(2).equals("N/A") ? 0 : Integer.parseInt(task.group(2)),
                        task.group(3),
                        task.group(4).strip()))
                .toList());
    }

    void cancel(List<String> jobs) {
        ask(Stream.concat(Stream.of("scancel"), jobs.stream()).toList());
    }

    /** Slurm replaces the symbols in all of a log's path, even a relative one's folder. A backslash turns that off, and is lost. */
    private static String log(Path work, String pattern) {
        if (work.toString().contains("\\")) {
            throw new InputException(
                    Location.of(work.toString()),
                    "Slurm cannot write logs to a path with a backslash",
                    "Choose another folder with --out.");
        }
        return "--output=" + work.toString().replace("%", "%%") + "/" + pattern;
    }

    private List<String> command(Path work, List<String> own, String script) {
        return Stream.of(
                        List.of("sbatch", "--parsable", "--chdir=" + work),
                        own,
                        options.words(),
                        List.of(work.resolve(script).toString()))
                .flatMap(List::stream)
                .toList();
    }

    private record Reply(int exit, String text) {}

    private static Reply ask(List<String> command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            // These would change what the commands do or print.
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_(ARRAY_INX|WAIT)"));
            Process process = builder.start();
            process.getOutputStream().close();
            String text = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Reply(process.waitFor(), text);
        } catch (IOException e) {
            throw new InputException(
                            Location.of("--slurm"),
                            "Slurm's command " + command.get(0) + " cannot be run here",
                            "Submit from the cluster's login node. --dry-run shows the scripts, and --shard K/N works with any scheduler.")
                    .causedBy(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
