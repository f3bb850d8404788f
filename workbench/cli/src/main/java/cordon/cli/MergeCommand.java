package cordon.cli;

import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.JobManifest;
import cordon.analysis.cluster.ShardSet;
import cordon.charts.folder.ChartFile;
import cordon.engine.catalog.Installation;
import cordon.engine.data.InputFiles;
import cordon.engine.output.ResultFolder;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.wire.BinaryReader;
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
            ShardableTask.Means means = new ShardableTask.Means(
                    job.map(JobFolder::catalog).orElseGet(this::catalog),
                    shards.inputs(),
                    threads(),
                    ReplayableArguments.typed(manifest.arguments()),
                    terminal,
                    progress);
            ShardableTask work = command(manifest).prepare(means);
            manifest.obstacleToMerging(
                            JobManifest.of(
                                    manifest.arguments(),
                                    work.switches(),
                                    work.file(),
                                    work.moreInputs(),
                                    means.storage(),
                                    manifest.shards()),
                            means.catalog())
                    .ifPresent(difference -> {
                        throw new InputException(
                                Location.of("cordon merge"),
                                "the shards differ from this Cordon in " + difference,
                                "Merge them with the plugins that ran them; --plugins DIR adds a folder.");
                    });
            Path out = folderFor(work.file().path());
            try (ResultFolder folder = ResultFolder.open(out, shards.records());
                    BinaryReader packed = shards.packed()) {
                shards.joinFiles(folder);
                ShardableTask.Finished finished = work.merge(packed, manifest.shards(), folder);
                if (!manifest.cordonVersion().equals(Installation.version())) {
                    finished.record().put("shards_cordon", manifest.cordonVersion());
                }
                if (job.isPresent()) {
                    job.get().keepIn(folder, finished.record());
                }
                ShardableTask.conclude(folder, finished, out, means);
                if (job.filter(own -> own.folder().equals(folder.cluster())).isPresent()) {
                    job.get().delete();
                }
            }
        }
        return 0;
    }

    /** Returns the command that the shards were run with. It is only asked to read its scenario. */
    private ShardableCommand command(JobManifest manifest) {
        try {
            var parsed = new CommandLine(new WindowCommand())
                    .setExpandAtFiles(false)
                    .parseArgs(manifest.arguments().toArray(String[]::new));
            if (parsed.hasSubcommand()
                    && parsed.subcommand().commandSpec().userObject() instanceof ShardableCommand command) {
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
                Location.of(InputFiles.shown(folders.get(0))),
                "these shards are of a command that this Cordon cannot merge",
                "");
    }
}
