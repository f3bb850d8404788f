package cordon.cli;

import cordon.analysis.cluster.Commission;
import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.ShardFolder;
import cordon.analysis.cluster.Submission;
import cordon.charts.folder.ChartFile;
import cordon.engine.data.Storage;
import cordon.engine.output.ResultFolder;
import cordon.engine.parallel.Shard;
import cordon.engine.wire.Packer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** A command whose work can be done whole, in shards, or by Slurm. */
abstract class DivisibleCommand extends Subcommand {
    @Mixin
    final ScenarioOptions options = new ScenarioOptions();

    @Mixin
    final ClusterOptions cluster = new ClusterOptions();

    /** Reads and checks what the command names. */
    abstract Work prepare(Work.Means means);

    @Override
    int execute(Terminal terminal) throws IOException {
        cluster.check();
        Optional<Shard> shard = cluster.shard();
        ChartFile.warmUp(!cluster.divides());
        Optional<JobFolder> frozen = cluster.frozen();
        try (Progress progress = terminal.progress()) {
            Work.Means means = new Work.Means(
                    frozen.map(JobFolder::catalog).orElseGet(this::catalog),
                    frozen.isPresent() ? frozen.get().inputs() : Storage.AS_NAMED,
                    threads(),
                    commandLine(),
                    terminal,
                    progress);
            Work work = prepare(means);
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

    static void whole(Work work, Path out, Work.Means means) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, inputs(work))) {
            Work.conclude(folder, work.whole(folder), out, means);
        }
    }

    private void share(Work work, Shard shard, Work.Means means) throws IOException {
        Commission commission = commission(work, shard.count(), means);
        Path usual = folderFor(work.file().path());
        Path out = out().orElse(usual.resolveSibling(usual.getFileName() + "-shards")
                .resolve(Integer.toString(shard.number())));
        ShardFolder.refuseToReplace(out, shard, commission);
        try (ResultFolder folder = ResultFolder.open(out, inputs(work))) {
            try (Packer packed = new Packer(Files.newOutputStream(folder.file(ShardFolder.PACKED)))) {
                work.share(shard, folder, packed);
            }
            ShardFolder.commit(folder, shard, commission, means.storage());
            Files.deleteIfExists(folder.checkpoint());
        }
        means.progress().clear();
        means.terminal()
                .say("Shard " + shard.number() + " of " + shard.count() + " is in " + out
                        + ". `cordon merge` joins them all.");
    }

    private int submit(Work work, int shards, Work.Means means) throws IOException {
        Terminal terminal = means.terminal();
        Path out = folderFor(work.file().path());
        Submission submission = new Submission(commission(work, shards, means), out, cluster.sbatch, terminal::say);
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

    private Commission commission(Work work, int shards, Work.Means means) throws IOException {
        return Commission.of(arguments(), work.switches(), work.file(), work.moreInputs(), means.storage(), shards);
    }

    private static List<String> inputs(Work work) {
        return Stream.concat(work.file().hashes().keySet().stream(), work.moreInputs().stream())
                .toList();
    }
}
