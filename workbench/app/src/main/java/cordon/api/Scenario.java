package cordon.api;

import static java.util.Objects.requireNonNull;

import cordon.analysis.cluster.JobScripts;
import cordon.analysis.forecast.BacktestDates;
import cordon.app.Task;
import cordon.app.TaskListener;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.app.filter.FilterTask;
import cordon.app.fit.FitTask;
import cordon.app.forecast.ForecastTask;
import cordon.app.run.PosteriorFolder;
import cordon.app.run.RunOptions;
import cordon.app.run.RunTask;
import cordon.app.study.OptimizeTask;
import cordon.app.study.SensitivityTask;
import cordon.app.study.SweepTask;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.io.FileLocator;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.scenario.format.ForecastFormat;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A scenario that is ready to run. It is immutable: each change returns a copy. Only the methods that take a folder
 * write files, and those are the files of the command of the same name. The scenario's scripts run with this program's
 * rights. If the scenario, one of its files or its plugin is at fault, the methods throw {@link CordonException}.
 */
public final class Scenario {
    private final BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader;
    private final List<ValueChange> changes;
    private final List<Path> data;
    private final int threads;
    // Shared by the copies, so that a loop over values compiles the rates once.
    private final AtomicReference<List<Plan>> latest;

    Scenario(BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader) {
        this(
                reader,
                List.of(),
                List.of(),
                Runtime.getRuntime().availableProcessors(),
                new AtomicReference<>(List.of()));
    }

    private Scenario(
            BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader,
            List<ValueChange> changes,
            List<Path> data,
            int threads,
            AtomicReference<List<Plan>> latest) {
        this.reader = reader;
        this.changes = changes;
        this.data = data;
        this.threads = threads;
        this.latest = latest;
    }

    /**
     * Returns a copy with another value at an address, as {@code --set} does.
     *
     * @param address such as {@code days} or {@code inputs.strength}
     * @param yaml the value as it would stand in the file, such as {@code gillespie} or {@code [0.5, 1]}
     * @throws CordonException if either cannot be read
     */
    public Scenario set(String address, String yaml) {
        ValueChange change = CordonException.translate(
                () -> ValueChange.parse(address + "=" + yaml, Location.of("set " + address + "=" + yaml)));
        return new Scenario(
                reader, Stream.concat(changes.stream(), Stream.of(change)).toList(), data, threads, latest);
    }

    /** Returns a copy with another number at an address. */
    public Scenario set(String address, double value) {
        return set(address, Double.toString(value));
    }

    /** Returns a copy with another whole number at an address. */
    public Scenario set(String address, long value) {
        return set(address, Long.toString(value));
    }

    /** Returns a copy that also looks for data files in a folder, as {@code --data} does. */
    public Scenario dataIn(Path folder) {
        return new Scenario(
                reader, changes, Stream.concat(data.stream(), Stream.of(folder)).toList(), threads, latest);
    }

    /** Returns a copy that uses so many threads, and not one per core. The results do not depend on it. */
    public Scenario threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a run needs a thread");
        }
        return new Scenario(reader, changes, data, count, latest);
    }

    /** Runs every replicate of every variant, and writes no file. */
    public Results run() {
        return CordonException.translate(() -> {
            Experiment experiment = Experiment.prepare(
                    read(), ScenarioScripts.DEFAULT_TIMEOUT, requireNonNull(latest.get()), ScriptConsole.TERMINAL);
            latest.set(experiment.plans());
            return new Results(settings(experiment.file(), "run").run(experiment));
        });
    }

    /**
     * Runs every replicate of every variant into a folder, as {@code cordon run} does.
     *
     * @throws IOException if the results cannot be written
     */
    public Results run(Path out) throws IOException {
        return new Results(write("run", out, (file, settings) -> RunTask.of(file, RunOptions.DEFAULT, settings))
                .results());
    }

    /**
     * Runs every variant on the draws of a fit, as {@code cordon run --posterior} does.
     *
     * @param fit the folder that {@link #fit} wrote
     * @throws IOException if the results cannot be written
     */
    public Results runPosterior(Path fit, Path out) throws IOException {
        RunOptions options = new RunOptions(true, false, Optional.of(new PosteriorFolder(fit, FileLocator.AS_NAMED)));
        return new Results(write("run", out, (file, settings) -> RunTask.of(file, options, settings))
                .results());
    }

    /**
     * Fits the scenario to its observations, as {@code cordon fit} does.
     *
     * @throws IOException if the results cannot be written
     */
    public FitResults fit(Path out) throws IOException {
        return new FitResults(write("fit", out, (file, settings) -> FitTask.of(file, false, settings)));
    }

    /**
     * Goes on with a fit into this folder that was stopped, as {@code cordon fit --resume} does.
     *
     * @throws IOException if the results cannot be written
     */
    public FitResults resumeFit(Path out) throws IOException {
        return new FitResults(write("fit", out, (file, settings) -> FitTask.of(file, true, settings)));
    }

    /**
     * Runs particle filters over the observations, as {@code cordon filter} does.
     *
     * @param particles how many each filter has
     * @throws IOException if the results cannot be written
     */
    public FilterResults filter(int particles, Path out) throws IOException {
        if (particles < 2 || particles > Limits.PARTICLES) {
            throw new IllegalArgumentException("the particles must be from 2 to " + Limits.PARTICLES);
        }
        return new FilterResults(write(
                "filter --particles " + particles,
                out,
                (file, settings) -> new FilterTask(file, OptionalInt.of(particles), settings)));
    }

    /**
     * Forecasts the observed series, as {@code cordon forecast} does. For another date than the latest, set {@code as_of}.
     *
     * @throws IOException if the results cannot be written
     */
    public ForecastResults forecast(Path out) throws IOException {
        return new ForecastResults(untilHorizon()
                .write("forecast", out, (file, settings) -> new ForecastTask(file, Optional.empty(), settings)));
    }

    /**
     * Forecasts from past dates and scores that, as {@code cordon backtest} does.
     *
     * @param from the date or the day of the first forecast, as a scenario would write it
     * @param every the days between two forecasts
     * @throws IOException if the results cannot be written
     */
    public ForecastResults backtest(String from, String until, int every, Path out) throws IOException {
        BacktestDates dates = new BacktestDates(from, until, every);
        String flags = " " + JobScripts.quoted(dates.flags());
        return new ForecastResults(untilHorizon()
                .write(
                        "backtest",
                        out,
                        (file, settings) -> new ForecastTask(
                                file,
                                Optional.of(dates),
                                new TaskSettings(
                                        threads,
                                        settings.scriptTimeout(),
                                        settings.commandLine() + flags,
                                        settings.listener()))));
    }

    /**
     * Runs the scenario's {@code sweep}, as {@code cordon sweep} does.
     *
     * @throws IOException if the results cannot be written
     */
    public SweepResults sweep(Path out) throws IOException {
        return new SweepResults(write("sweep", out, SweepTask::of));
    }

    /**
     * Runs the scenario's {@code sensitivity}, as {@code cordon sensitivity} does.
     *
     * @throws IOException if the results cannot be written
     */
    public SensitivityResults sensitivity(Path out) throws IOException {
        return new SensitivityResults(write("sensitivity", out, SensitivityTask::of));
    }

    /**
     * Runs the scenario's {@code optimize}, as {@code cordon optimize} does.
     *
     * @throws IOException if the results cannot be written
     */
    public SearchResults optimize(Path out) throws IOException {
        return new SearchResults(write("optimize", out, OptimizeTask::of));
    }

    private <R> TaskOutput<R> write(String command, Path out, BiFunction<ScenarioFile, TaskSettings, Task<R>> task)
            throws IOException {
        try {
            ScenarioFile file = read();
            return task.apply(file, settings(file, command)).writeTo(out);
        } catch (InputException | PluginFailure e) {
            throw new CordonException(e);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private Scenario untilHorizon() {
        return set("days", ForecastFormat.UNTIL_HORIZON);
    }

    private ScenarioFile read() {
        return reader.apply(changes, data);
    }

    private TaskSettings settings(ScenarioFile file, String command) {
        Stream<String> flags = Stream.concat(
                changes.stream()
                        .map(change -> "--set=" + change.address().text() + "=" + YamlEditor.spell(change.value())),
                data.stream().map(folder -> "--data=" + folder));
        String commandLine = JobScripts.quoted(Stream.of(
                        Stream.of(("cordon " + command).split(" ")),
                        Stream.of(file.source().name()),
                        flags)
                .flatMap(words -> words)
                .toList());
        return new TaskSettings(threads, ScenarioScripts.DEFAULT_TIMEOUT, commandLine, TaskListener.NONE);
    }
}
