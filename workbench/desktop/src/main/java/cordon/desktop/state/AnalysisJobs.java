package cordon.desktop.state;

import cordon.analysis.forecast.BacktestDates;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastSettings;
import cordon.analysis.inference.FitListener;
import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.FitSettings;
import cordon.analysis.inference.FittedParameter;
import cordon.analysis.policy.SearchResults;
import cordon.analysis.sensitivity.SensitivityResults;
import cordon.analysis.sweep.SweepResults;
import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.app.fit.FitTask;
import cordon.app.forecast.ForecastTask;
import cordon.app.study.OptimizeTask;
import cordon.app.study.SensitivityTask;
import cordon.app.study.SweepTask;
import cordon.charts.FlowDiagram;
import cordon.charts.map.MapRenderer;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.plan.Experiment;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;

/** The long work that can be done on a document, each on a thread of its own. */
public final class AnalysisJobs {
    private static final long BETWEEN_PREVIEWS = 400_000_000;

    /** A fit so far: the baseline under its best values, and at the end all that it found. */
    public record FitProgress(
            List<Address> addresses, List<Double> best, ExperimentResults preview, Optional<FitResults> done) {}

    /** Some forecasts, and the flags with which the command line makes them. */
    public record Forecasts(ForecastResults results, Optional<BacktestDates> dates, List<String> flags) {}

    public final BackgroundJob<FitProgress> fit;
    public final BackgroundJob<Forecasts> forecast;
    public final BackgroundJob<SweepResults> sweep;
    public final BackgroundJob<SensitivityResults> sensitivity;
    public final BackgroundJob<SearchResults> search;
    public final BackgroundJob<Optional<MapRenderer>> history;
    public final BackgroundJob<List<FlowDiagram.Arrow>> flows;

    private final Document document;
    private final Map<BackgroundJob<?>, Map<Path, String>> begunWith = new HashMap<>();

    AnalysisJobs(Document document) {
        this.document = document;
        Executor events = document.workspace.events;
        this.fit = new BackgroundJob<>("Fit", events);
        this.forecast = new BackgroundJob<>("Forecast", events);
        this.sweep = new BackgroundJob<>("Sweep", events);
        this.sensitivity = new BackgroundJob<>("Sensitivity", events);
        this.search = new BackgroundJob<>("Search", events);
        this.history = new BackgroundJob<>("Map", events);
        this.flows = new BackgroundJob<>("Model", events);
    }

    /** Returns a sentence to follow a fit's or a sweep's status, if the texts are no longer those that it was given. */
    public String caveat(BackgroundJob<?> job) {
        Map<Path, String> now = document.texts.current.get();
        return job.status.get().result().isEmpty() || now.equals(begunWith.getOrDefault(job, now))
                ? ""
                : "\nThe scenario has changed since. These results are of the earlier one.";
    }

    /** Returns what is wrong with the last fit, while the scenario is as it was fitted. */
    public List<Problem> problemsOfFit() {
        return fit
                .status
                .get()
                .result()
                .flatMap(FitProgress::done)
                .filter(found -> !fit.isRunning() && caveat(fit).isEmpty())
                .stream()
                .flatMap(found -> Stream.concat(
                        found.isSound()
                                ? Stream.empty()
                                : Stream.of(Problem.warning(found.file().yaml().at("fit"), found.verdict(), "")),
                        found.warnings().stream()))
                .toList();
    }

    /** Says that a job's results have been written into the scenario, which does not outdate them. */
    void applied(BackgroundJob<?> job, Map<Path, String> before) {
        begunWith.replace(job, before, document.texts.current.get());
    }

    public void startFit() {
        start(fit, experiment -> progress -> fit(experiment, progress));
    }

    /** Starts a forecast or a backtest. An empty {@code place} stands for all, and an empty {@code asOf} for the latest date. */
    public void startForecast(String place, String asOf, boolean backtest) {
        start(forecast, experiment -> progress -> {
            List<String> changes = new ArrayList<>();
            if (!asOf.isEmpty()) {
                changes.add("as_of=" + YamlEditor.spell(asOf));
            }
            if (!place.isEmpty()) {
                String column = experiment
                        .file()
                        .yaml()
                        .section("forecast")
                        .section("each")
                        .scalarAt("name")
                        .orElseThrow()
                        .text();
                changes.add("forecast.each.where.\"" + column + "\"=" + YamlEditor.spell(place));
            }
            ScenarioFile file = experiment
                    .file()
                    .withFlags(Stream.concat(
                                    changes.stream()
                                            .map(change -> ValueChange.parse(
                                                    change,
                                                    Location.of(change.startsWith("as_of") ? "As of" : "Place"))),
                                    Stream.of(ForecastSettings.UNTIL_HORIZON))
                            .toList());
            Optional<BacktestDates> dates = backtest ? Optional.of(BacktestDates.suiting(file)) : Optional.empty();
            return new Forecasts(
                    new ForecastTask(file, dates, settings(progress)).compute(),
                    dates,
                    Stream.concat(
                                    changes.stream().map(change -> "--set=" + change),
                                    dates.stream().flatMap(past -> past.flags().stream()))
                            .toList());
        });
    }

    public void startSweep() {
        start(sweep, experiment -> progress -> new SweepTask(experiment, settings(progress)).compute());
    }

    public void startSensitivity() {
        start(sensitivity, experiment -> progress -> new SensitivityTask(experiment, settings(progress)).compute());
    }

    public void startSearch() {
        start(search, experiment -> progress -> new OptimizeTask(experiment, settings(progress)).compute());
    }

    /** Starts a job on the experiment of the text as it stands, and remembers that text. */
    private <T> void start(BackgroundJob<T> job, Function<Experiment, BackgroundJob.Task<T>> task) {
        document.whenReady(experiment -> {
            begunWith.put(job, document.texts.current.get());
            job.start(task.apply(experiment));
        });
    }

    private FitProgress fit(Experiment experiment, BackgroundJob.Progress<FitProgress> progress) throws IOException {
        FitTask task = new FitTask(experiment, false, settings(progress));
        List<Address> addresses = FitSettings.read(experiment.file()).parameters().stream()
                .map(FittedParameter::address)
                .toList();
        AtomicLong next = new AtomicLong(System.nanoTime());
        AtomicReference<List<Double>> shown = new AtomicReference<>(List.of());
        FitListener listener = (status, best) -> {
            progress.say(status, Double.NaN);
            if (System.nanoTime() >= next.get() && !best.equals(shown.getAndSet(best))) {
                Optional.ofNullable(new Problems().attempt(() -> task.preview(addresses, best)))
                        .ifPresent(run -> progress.show(new FitProgress(addresses, best, run, Optional.empty())));
                next.set(System.nanoTime() + BETWEEN_PREVIEWS);
            }
        };
        Path checkpoints = document.workspace.checkpoints;
        // Where nothing can be stored, a fit is still better than none.
        boolean storable =
                (checkpoints.toFile().isDirectory() || checkpoints.toFile().mkdirs()) && Files.isWritable(checkpoints);
        FitResults results = storable ? task.compute(checkpoints, listener) : task.compute(listener);
        return new FitProgress(
                addresses, results.best(), task.preview(addresses, results.best()), Optional.of(results));
    }

    private TaskSettings settings(BackgroundJob.Progress<?> progress) {
        AtomicLong expected = new AtomicLong();
        AtomicLong done = new AtomicLong();
        return document.workspace.taskSettings("", new TaskListener() {
            @Override
            public void expect(long runs) {
                expected.addAndGet(runs);
            }

            @Override
            public void completed(int runs) {
                status(done.addAndGet(runs) + " / " + expected.get(), (double) done.get() / (double) expected.get());
            }

            @Override
            public void status(String line, double share) {
                progress.say(line, share);
            }
        });
    }
}
