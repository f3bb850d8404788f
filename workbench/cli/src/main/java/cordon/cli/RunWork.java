package cordon.cli;

import cordon.charts.folder.FitFolder;
import cordon.charts.folder.RunFolder;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.parallel.Shard;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Results;
import cordon.engine.wire.Packer;
import cordon.engine.wire.Unpacker;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * The work of {@code cordon run}.
 *
 * @param file as it was first read, which the experiment's may not be
 * @param table whether each day is printed
 */
record RunWork(ScenarioFile file, Experiment experiment, RunFolder files, boolean table, Work.Means means)
        implements Work {
    @Override
    public List<String> moreInputs() {
        return files.posterior().map(FitFolder::inputs).orElse(List.of());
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
    public void share(Shard shard, ResultFolder folder, Packer out) throws IOException {
        means.progress().expect(shard.size(experiment.runs()));
        files.share(folder, experiment, shard, out, () -> means.progress().step(1));
    }

    @Override
    public Finished merge(Unpacker in, int shards, ResultFolder folder) throws IOException {
        means.progress().expect(experiment.runs());
        return finished(
                files.finish(folder, experiment, experiment.unpack(in, means.threads(), means.progress()::step)));
    }

    private Finished finished(RunFolder.Written written) {
        Results results = written.results();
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
