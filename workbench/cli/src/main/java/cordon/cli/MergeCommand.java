package cordon.cli;

import cordon.analysis.cluster.Commission;
import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.Shards;
import cordon.charts.folder.ChartFile;
import cordon.engine.catalog.Installation;
import cordon.engine.data.InputFiles;
import cordon.engine.output.ResultFolder;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.wire.Unpacker;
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
        Shards shards = Shards.gather(folders);
        Commission commission = shards.commission();
        commission.requireKnownVersion();
        terminal.warn(shards.warnings());
        Optional<JobFolder> job = Optional.ofNullable(frozen)
                .map(folder -> new JobFolder(folder.toAbsolutePath().normalize()));
        try (Progress progress = terminal.progress()) {
            Work.Means means = new Work.Means(
                    job.map(JobFolder::catalog).orElseGet(this::catalog),
                    shards.inputs(),
                    threads(),
                    Invocation.typed(commission.arguments()),
                    terminal,
                    progress);
            Work work = command(commission).prepare(means);
            commission
                    .obstacleToMerging(
                            Commission.of(
                                    commission.arguments(),
                                    work.switches(),
                                    work.file(),
                                    work.moreInputs(),
                                    means.storage(),
                                    commission.shards()),
                            means.catalog())
                    .ifPresent(difference -> {
                        throw new InputException(
                                Location.of("cordon merge"),
                                "the shards differ from this Cordon in " + difference,
                                "Merge them with the plugins that ran them; --plugins DIR adds a folder.");
                    });
            Path out = folderFor(work.file().path());
            try (ResultFolder folder = ResultFolder.open(out, shards.records());
                    Unpacker packed = shards.packed()) {
                shards.joinFiles(folder);
                Work.Finished finished = work.merge(packed, commission.shards(), folder);
                if (!commission.cordonVersion().equals(Installation.version())) {
                    finished.record().put("shards_cordon", commission.cordonVersion());
                }
                if (job.isPresent()) {
                    job.get().keepIn(folder, finished.record());
                }
                Work.conclude(folder, finished, out, means);
                if (job.filter(own -> own.folder().equals(folder.cluster())).isPresent()) {
                    job.get().delete();
                }
            }
        }
        return 0;
    }

    /** Returns the command that the shards were run with. It is only asked to read its scenario. */
    private DivisibleCommand command(Commission commission) {
        try {
            var parsed = new CommandLine(new WindowCommand())
                    .setExpandAtFiles(false)
                    .parseArgs(commission.arguments().toArray(String[]::new));
            if (parsed.hasSubcommand()
                    && parsed.subcommand().commandSpec().userObject() instanceof DivisibleCommand command) {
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
