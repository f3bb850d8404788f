package cordon.cli;

import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.JobManifest;
import cordon.analysis.cluster.ShardSet;
import cordon.app.ChartFile;
import cordon.app.ShardableTask;
import cordon.app.Sharding;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon merge}. */
@Command(
        name = "merge",
        description = "Join the results of --shard K/N runs into those of an unsharded run.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class MergeCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Each shard's folder, in any order, or a folder that holds them.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--no-scripts", description = "Refuse shards whose scenario has scripts, which a merge runs.")
    private boolean noScripts;

    @Option(
            names = "--frozen",
            hidden = true,
            paramLabel = "DIR",
            description = "Take the plugins from a Slurm job's folder, and remove that afterwards.")
    private @Nullable Path frozen;

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile.warmUp(true);
        ShardSet shards = ShardSet.gather(folders);
        JobManifest manifest = shards.manifest();
        manifest.requireKnownVersion();
        terminal.warn(shards.warnings());
        Optional<JobFolder> job = Optional.ofNullable(frozen)
                .map(folder -> new JobFolder(folder.toAbsolutePath().normalize()));
        try (ProgressDisplay progress = terminal.progress()) {
            merge(
                    command(manifest),
                    shards,
                    job,
                    new CommandContext(
                            job.map(JobFolder::registry).orElseGet(this::registry),
                            shards.inputs(),
                            threads(),
                            ReplayableArguments.typed(manifest.arguments()),
                            terminal,
                            progress));
        }
        return 0;
    }

    private <R> void merge(
            ShardableCommand<R> command, ShardSet shards, Optional<JobFolder> job, CommandContext context)
            throws IOException {
        ShardableTask<R> task = command.prepare(context);
        Path out = folderFor(task.file().path());
        context.conclude(
                new Sharding<>(task, shards.manifest().arguments(), shards.inputs()).merge(shards, job, out),
                command::summarise,
                out);
    }

    /** Returns the command that the shards were run with. It is only asked to read its scenario. */
    private ShardableCommand<?> command(JobManifest manifest) {
        try {
            var parsed = new CommandLine(new AllCommands())
                    .setExpandAtFiles(false)
                    .parseArgs(manifest.arguments().toArray(String[]::new));
            if (parsed.hasSubcommand()
                    && parsed.subcommand().commandSpec().userObject() instanceof ShardableCommand<?> command) {
                command.options.replay(noScripts);
                return command;
            }
        } catch (CommandLine.ParameterException e) {
            throw unknown().causedBy(e);
        }
        throw unknown();
    }

    private InputException unknown() {
        return new InputException(
                Location.of(folders.get(0)), "these shards are of a command that this Cordon cannot merge", "");
    }
}
