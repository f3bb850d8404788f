package cordon.app.forecast;

import cordon.analysis.forecast.BacktestDates;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastRun;
import cordon.analysis.forecast.ForecastSettings;
import cordon.analysis.forecast.KnownData;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.ForecastCharts;
import cordon.charts.Theme;
import cordon.charts.report.ForecastReport;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Forecasts a scenario's observed series: from one date, or from each date of a backtest. */
public final class ForecastTask implements ShardableTask<ForecastResults> {
    private final ScenarioFile file;
    private final ForecastRun run;
    private final List<Place> places;
    private final TaskSettings settings;

    /** It is a backtest if it has dates. */
    public ForecastTask(ScenarioFile file, Optional<BacktestDates> dates, TaskSettings settings) {
        ForecastSettings forecast = ForecastSettings.read(file);
        this.file = file;
        this.places = forecast.places();
        this.run = dates.map(past -> ForecastRun.backtest(file, forecast, settings.scriptTimeout(), past))
                .orElseGet(() -> ForecastRun.latest(file, forecast, settings.scriptTimeout()));
        this.settings = settings;
    }

    /** Returns the results without writing anything. */
    public ForecastResults compute() {
        return run.run(settings.threads(), progress(run.size()));
    }

    @Override
    public ScenarioFile file() {
        return file;
    }

    @Override
    public List<String> moreInputs() {
        return new KnownData(file)
                .hashes(places).keySet().stream()
                        .filter(name -> !file.hashes().containsKey(name))
                        .toList();
    }

    @Override
    public TaskOutput<ForecastResults> fill(ResultFolder folder) throws IOException {
        return write(compute(), folder);
    }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) {
        run.pack(shard, settings.threads(), progress(shard.size(run.size())), out);
    }

    @Override
    public TaskOutput<ForecastResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        return write(run.unpack(in), folder);
    }

    /** Puts the folder of some results that have been computed in place. */
    public void writeTo(Path out, ForecastResults results) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, inputs())) {
            folder.commit(write(results, folder).record());
        }
    }

    private TaskOutput<ForecastResults> write(ForecastResults results, ResultFolder folder) throws IOException {
        ChartFile chart = new ChartFile(new ForecastCharts(results, Theme.LIGHT)::picture);
        ForecastFiles.write(results, folder);
        Files.writeString(
                folder.file("report.html"),
                new ForecastReport(results, settings.commandLine(), settings.threads()).html());
        List<Problem> warnings = chart.write(folder, results.warnings());
        Map<String, Object> record = RunRecord.of(file, "forecast", warnings);
        record.put("sha256", results.data().hashes(places));
        file.yaml().get("fit").ifPresent(fit -> record.put("fit", ResolvedScenario.plain(fit)));
        return new TaskOutput<>(results, warnings, record);
    }

    private Runnable progress(long count) {
        AtomicInteger done = new AtomicInteger();
        settings.listener().status("forecasting", Double.NaN);
        return () -> settings.listener()
                .status(
                        done.incrementAndGet() + " of " + Wording.count(count, "forecast"),
                        (double) done.get() / count);
    }
}
