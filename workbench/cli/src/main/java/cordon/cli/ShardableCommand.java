package cordon.cli;

import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.JobManifest;
import cordon.analysis.cluster.ShardFolder;
import cordon.analysis.cluster.SlurmSubmission;
import cordon.charts.folder.ChartFile;
import cordon.engine.data.FileLocator;
import cordon.engine.output.ResultFolder;
import cordon.engine.parallel.Shard;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** A command whose work can be done whole, in shards, or by Slurm. */
abstract class ShardableCommand extends Subcommand {
    @Mixin
    final ScenarioOptions options = new ScenarioOptions();

    @Mixin
    final ClusterOptions cluster = new ClusterOptions();

    /** Reads and checks what the command names. */
    abstract ShardableTask prepare(ShardableTask.Means means);

    @Override
    int execute(Terminal terminal) throws IOException {
        cluster.check();
        Optional<Shard> shard = cluster.shard();
        ChartFile.warmUp(!cluster.divides());
        Optional<JobFolder> frozen = cluster.frozen();
        try (ProgressDisplay progress = terminal.progress()) {
            ShardableTask.Means means = new ShardableTask.Means(
                    frozen.map(JobFolder::catalog).orElseGet(this::catalog),
                    frozen.isPresent() ? frozen.get().inputs() : FileLocator.AS_NAMED,
                    threads(),
                    commandLine(),
                    terminal,
                    progress);
            ShardableTask work = prepare(means);
            if (shard.isPresent()) {
                share(work, shard.get(), means);
            } else if (cluster.slurm().isPresent()) {
                return submit(work, cluster.slurm().get(), means);
            } else {
                whole(work, folderFor(work.file().path()), means);
            }
            return 0;
        }
    }

    static void whole(ShardableTask work, Path out, ShardableTask.Means means) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, inputs(work))) {
            ShardableTask.conclude(folder, work.whole(folder), out, means);
        }
    }

    private void share(ShardableTask work, Shard shard, ShardableTask.Means means) throws IOException {
        JobManifest manifest = manifest(work, shard.count(), means);
        Path usual = folderFor(work.file().path());
        Path out = out().orElse(usual.resolveSibling(usual.getFileName() + "-shards")
                .resolve(Integer.toString(shard.number())));
        ShardFolder.refuseToReplace(out, shard, manifest);
        try (ResultFolder folder = ResultFolder.open(out, inputs(work))) {
            try (BinaryWriter packed = new BinaryWriter(Files.newOutputStream(folder.file(ShardFolder.PACKED)))) {
                work.share(shard, folder, packed);
            }
            ShardFolder.commit(folder, shard, manifest, means.storage());
            Files.deleteIfExists(folder.checkpoint());
        }
        means.progress().clear();
        means.terminal()
                .say("Shard " + shard.number() + " of " + shard.count() + " is in " + out
                        + ". `cordon merge` joins them all.");
    }

    private int submit(ShardableTask work, int shards, ShardableTask.Means means) throws IOException {
        Terminal terminal = means.terminal();
        Path out = folderFor(work.file().path());
        SlurmSubmission submission =
                new SlurmSubmission(manifest(work, shards, means), out, cluster.sbatch, terminal::say);
        if (cluster.dryRun) {
            terminal.print(submission.dryRun());
            return 0;
        }
        submission.submit(means.catalog());
        if (!cluster.waits) {
            return 0;
        }
        Optional<String> failure = submission.await();
        if (failure.isPresent()) {
            terminal.error("cordon: " + failure.get());
            return Main.FAILED;
        }
        submission.remarks().forEach(terminal::error);
        terminal.say("The results are in " + out);
        return 0;
    }

    private JobManifest manifest(ShardableTask work, int shards, ShardableTask.Means means) throws IOException {
        return JobManifest.of(arguments(), work.switches(), work.file(), work.moreInputs(), means.storage(), shards);
    }

    private static List<String> inputs(ShardableTask work) {
        return Stream.concat(work.file().hashes().keySet().stream(), work.moreInputs().stream())
                .toList();
    }
}
