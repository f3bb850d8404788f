package cordon.app.study;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.SweepCharts;
import cordon.charts.Theme;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.util.List;

/** Runs every combination of the values in a scenario's {@code sweep}. */
public final class SweepTask implements ShardableTask<SweepResults> {
    private final ScenarioFile file;
    private final SweepRun sweep;
    private final TaskSettings settings;

    public SweepTask(Experiment experiment, TaskSettings settings) {
        this.file = experiment.file();
        this.sweep = new SweepRun(experiment, Sweep.read(file));
        this.settings = settings;
    }

    /** Checks the section before any script is compiled. */
    public static SweepTask of(ScenarioFile file, TaskSettings settings) {
        Sweep.read(file);
        return new SweepTask(settings.prepare(file), settings);
    }

    /** Returns the results without writing anything. */
    public SweepResults compute() {
        settings.listener().expect(sweep.runs());
        return sweep.run(settings.threads(), (rows, runs) -> settings.listener().completed(runs));
    }

    @Override
    public ScenarioFile file() {
        return file;
    }

    @Override
    public TaskOutput<SweepResults> fill(ResultFolder folder) throws IOException {
        SweepResults results;
        try (CsvWriter csv = table(folder)) {
            results = sweep.run(settings.threads(), writing(csv, Shard.WHOLE));
        }
        return finish(results, folder);
    }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
        try (CsvWriter csv = table(folder)) {
            sweep.pack(shard, settings.threads(), writing(csv, shard), out);
        }
    }

    @Override
    public TaskOutput<SweepResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        return finish(sweep.unpack(in), folder);
    }

    private CsvWriter table(ResultFolder folder) throws IOException {
        return new CsvWriter(folder.file("sweep.csv"), sweep.header());
    }

    private SweepRun.Listener writing(CsvWriter csv, Shard shard) {
        settings.listener().expect(shard.size(sweep.runs()));
        return (rows, runs) -> {
            rows.to(csv);
            settings.listener().completed(runs);
        };
    }

    private TaskOutput<SweepResults> finish(SweepResults results, ResultFolder folder) throws IOException {
        List<Problem> warnings =
                new ChartFile(new SweepCharts(results, Theme.LIGHT)::picture).write(folder, results.warnings());
        return new TaskOutput<>(results, warnings, RunRecord.of(file, "sweep", warnings));
    }
}
