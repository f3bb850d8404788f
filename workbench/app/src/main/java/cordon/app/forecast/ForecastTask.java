package cordon.app.forecast;

import cordon.analysis.forecast.ForecastResults;
import java.util.concurrent.atomic.AtomicInteger;
import cordon.analysis.forecast.BacktestDates;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.app.ChartFile;
import java.nio.file.Files;
import cordon.charts.ForecastCharts;
import cordon.charts.report.ForecastReport;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastRun;
import cordon.analysis.forecast.ForecastSettings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.ResultFolder;
import cordon.app.RunRecord;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.common.parallel.Shard;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.Theme;
import cordon.engine.common.problem.Wording;

/** Forecasts a scenario's observed series: from one date, or from each date of a backtest. */
public final class ForecastTask implements ShardableTask<ForecastResults> {
    private final ScenarioFile file;
    private final ForecastRun run;
    private final TaskSettings settings;

    /** The forecast's own settings need not be those of the file. It is a backtest if it has dates. */
    public ForecastTask(ScenarioFile file, ForecastSettings forecast, Optional<BacktestDates> dates, TaskSettings settings) {
        this.file = file;
        this.run = dates.map(past -> ForecastRun.backtest(file, forecast, settings.scriptTimeout(), past))
                .orElseGet(() -> ForecastRun.latest(file, forecast, settings.scriptTimeout()));
        this.settings = settings;
    }

    public static ForecastTask of(ScenarioFile file, Optional<BacktestDates> dates, TaskSettings settings) {
        return new ForecastTask(file, ForecastSettings.read(file), dates, settings);
    }

    /** Returns the results without writing anything. */
    public ForecastResults compute() { return run.run(settings.threads(), progress(run.size())); }

    @Override
    public ScenarioFile file() { return file; }

    @Override
    public TaskOutput<ForecastResults> fill(ResultFolder folder) throws IOException { return write(compute(), folder, settings); }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) {
        run.pack(shard, settings.threads(), progress(shard.size(run.size())), out);
    }

    @Override
    public TaskOutput<ForecastResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        return write(run.unpack(in), folder, settings);
    }

    /** Writes the files of some results into a folder that is yet to be committed. */
    public static TaskOutput<ForecastResults> write(ForecastResults results, ResultFolder folder, TaskSettings settings) throws IOException {
        ChartFile chart = new ChartFile(new ForecastCharts(results, Theme.LIGHT)::picture);
        ForecastFiles.write(results, folder);
        Files.writeString(folder.file("report.html"), new ForecastReport(results, settings.commandLine(), settings.threads()).html());
        List<Problem> warnings = chart.write(folder, results.warnings());
        return new TaskOutput<>(results, warnings, RunRecord.of(results.file(), "forecast", warnings));
    }

    private Runnable progress(long count) {
        AtomicInteger done = new AtomicInteger();
        settings.listener().status("forecasting", Double.NaN);
        return () -> settings.listener().status(done.incrementAndGet() + " of " + Wording.count(count, "forecast"), (double) done.get() / count);
    }
}
