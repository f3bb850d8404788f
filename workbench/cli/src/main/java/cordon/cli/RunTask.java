package cordon.cli;

import cordon.charts.folder.PosteriorFolder;
import cordon.charts.folder.RunFolder;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.parallel.Shard;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.ExperimentResults;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * The work of {@code cordon run}.
 *
 * @param file as it was first read, which the experiment's may not be
 * @param table whether each day is printed
 */
record RunTask(ScenarioFile file, Experiment experiment, RunFolder files, boolean table, ShardableTask.Means means)
        implements ShardableTask {
    @Override
    public List<String> moreInputs() {
        return files.posterior().map(PosteriorFolder::inputs).orElse(List.of());
    }

    @Override
    public List<String> switches() {
        return Stream.of(
                        files.trajectories() ? "" : "--no-trajectories",
                        files.report().isPresent() ? "--report" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    @Override
    public Finished whole(ResultFolder folder) throws IOException {
        means.progress().expect(experiment.runs());
        return finished(files.fill(folder, experiment, () -> means.progress().step(1)));
    }

    @Override
    public void share(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
        means.progress().expect(shard.size(experiment.runs()));
        files.share(folder, experiment, shard, out, () -> means.progress().step(1));
    }

    @Override
    public Finished merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        means.progress().expect(experiment.runs());
        return finished(
                files.finish(folder, experiment, experiment.unpack(in, means.threads(), means.progress()::step)));
    }

    private Finished finished(RunFolder.Written written) {
        ExperimentResults results = written.results();
        return new Finished(written.record(), () -> {
            means.terminal()
                    .warn(results.warnings()
                            .subList(
                                    experiment.warnings().size(),
                                    results.warnings().size()));
            RunSummary.print(results, means.terminal());
            if (table) {
                RunSummary.printDays(results, means.terminal());
            }
        });
    }
}
