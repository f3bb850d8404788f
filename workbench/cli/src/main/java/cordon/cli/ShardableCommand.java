package cordon.cli;

import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.JobManifest;
import cordon.analysis.cluster.SlurmSubmission;
import cordon.app.ChartFile;
import cordon.app.ShardableTask;
import cordon.app.Sharding;
import cordon.app.TaskOutput;
import cordon.engine.common.parallel.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A command whose task can be done whole, in shards, or by Slurm. */
abstract class ShardableCommand<R> extends Subcommand {
    @Mixin
    final ScenarioOptions options = new ScenarioOptions();

    @Mixin
    final ClusterOptions cluster = new ClusterOptions();

    /** Reads and checks what the command names. */
    abstract ShardableTask<R> prepare(CommandContext context);

    abstract void summarise(TaskOutput<R> output, Terminal terminal);

    @Override
    int execute(Terminal terminal) throws IOException {
        cluster.check();
        Optional<Shard> shard = cluster.shard();
        ChartFile.warmUp(!cluster.divides());
        Optional<JobFolder> frozen = cluster.frozen();
        try (ProgressDisplay progress = terminal.progress()) {
            CommandContext context = frozen.isEmpty()
                    ? context(terminal, progress)
                    : new CommandContext(
                            frozen.get().registry(),
                            frozen.get().inputs(),
                            threads(),
                            commandLine(),
                            terminal,
                            progress);
            ShardableTask<R> task = prepare(context);
            Sharding<R> sharding = new Sharding<>(task, arguments(), context.inputs());
            Path out = folderFor(task.file().path());
            if (shard.isPresent()) {
                writeShard(sharding, shard.get(), out, context);
            } else if (cluster.slurm().isPresent()) {
                return submit(sharding.manifest(cluster.slurm().get()), out, context);
            } else {
                context.conclude(task.writeTo(out), this::summarise, out);
            }
            return 0;
        }
    }

    private void writeShard(Sharding<R> sharding, Shard shard, Path usual, CommandContext context) throws IOException {
        Path out = out().orElse(usual.resolveSibling(usual.getFileName() + "-shards")
                .resolve(Integer.toString(shard.number())));
        sharding.writeShard(shard, out);
        context.progress().clear();
        context.terminal()
                .say("Shard " + shard.number() + " of " + shard.count() + " is in " + out
                        + ". `cordon merge` joins them all.");
    }

    private int submit(JobManifest manifest, Path out, CommandContext context) throws IOException {
        Terminal terminal = context.terminal();
        SlurmSubmission submission = new SlurmSubmission(manifest, out, cluster.sbatch, terminal::say);
        if (cluster.dryRun) {
            terminal.print(submission.dryRun());
            return 0;
        }
        submission.submit(context.registry());
        Optional<String> failure = cluster.waits ? submission.await() : submission.obstacle();
        if (failure.isPresent()) {
            terminal.error("cordon: " + failure.get());
            return Main.FAILED;
        }
        if (cluster.waits) {
            submission.remarks().forEach(terminal::error);
            terminal.say("The results are in " + out);
        }
        return 0;
    }
}
