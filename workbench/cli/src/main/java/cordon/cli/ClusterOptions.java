package cordon.cli;

import cordon.analysis.cluster.JobFolder;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that divide a command's work. */
final class ClusterOptions {
    @Option(names = "--shard", paramLabel = "K/N", description = "Do the K-th of N parts, for `cordon merge` to join.")
    private @Nullable String shard;

    @Option(
            names = "--slurm",
            paramLabel = "N",
            description = "Submit N shards and their merge to Slurm. Again, it submits what is not finished.")
    private @Nullable Integer slurm;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTIONS",
            description = "Pass options on to sbatch, as in --sbatch=--time=2:00:00. May be repeated.")
    List<String> sbatch = new ArrayList<>();

    @Option(names = "--dry-run", description = "With --slurm, print the scripts and submit nothing.")
    boolean dryRun;

    @Option(names = "--wait", description = "With --slurm, follow the jobs until they end.")
    boolean waits;

    @Option(
            names = "--frozen",
            hidden = true,
            paramLabel = "DIR",
            description = "Take the inputs and plugins from a Slurm job's folder.")
    private @Nullable Path frozen;

    /** Refuses flags that do not go together. */
    void check() {
        if (slurm == null && (dryRun || waits || !sbatch.isEmpty())) {
            throw new InputException(
                    Location.of(dryRun ? "--dry-run" : waits ? "--wait" : "--sbatch"),
                    "this flag is only for --slurm",
                    "Add --slurm N, or leave it out.");
        }
        if (slurm != null && (shard != null || frozen != null)) {
            throw new InputException(
                    Location.of("--slurm"), "this submits every shard, so it takes no --shard", "Keep one of them.");
        }
        if (slurm != null && (slurm < 1 || slurm > Limits.SHARDS)) {
            throw new InputException(
                    Location.of("--slurm " + slurm), "the shards must be from 1 to " + Limits.SHARDS, "");
        }
    }

    boolean divides() {
        return shard != null || slurm != null;
    }

    Optional<Shard> shard() {
        return Optional.ofNullable(shard).map(text -> {
            Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
            Shard read = parts.matches()
                    ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                    : new Shard(0, 0);
            if (read.number() < 1 || read.number() > read.count() || read.count() > Limits.SHARDS) {
                throw new InputException(
                        Location.of("--shard " + text),
                        "a shard is K/N, with K from 1 to N and N at most " + Limits.SHARDS,
                        "Write it like 1/8.");
            }
            return read;
        });
    }

    Optional<Integer> slurm() {
        return Optional.ofNullable(slurm);
    }

    Optional<JobFolder> frozen() {
        return Optional.ofNullable(frozen).map(folder -> new JobFolder(folder.toAbsolutePath()));
    }
}
