package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.analysis.fit.Fit;
import cordon.analysis.fit.FitResults;
import cordon.analysis.fit.FitSettings;
import cordon.analysis.fit.FittedParameter;
import cordon.analysis.search.FitState;
import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.charts.FlowDiagram;
import cordon.charts.folder.RunFolder;
import cordon.charts.map.MapRenderer;
import cordon.charts.report.Report;
import cordon.engine.Experiment;
import cordon.engine.PosteriorDraws;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Problems;
import cordon.engine.reader.ValueChange;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Address;
import cordon.engine.yaml.Scalar;
import cordon.engine.yaml.YamlEditor;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The long work that can be done on a document: a fit, a sweep, the film of its map, and exports. */
public final class AnalysisJobs {
    private static final long BETWEEN_PREVIEWS = 400_000_000;

    /** A fit so far: the baseline under its best values, and at the end all that it found. */
    public record FitProgress(
            List<Address> addresses, List<Double> best, ExperimentResults preview, Optional<FitResults> done) {}

    public final BackgroundJob<FitProgress> fit;
    public final BackgroundJob<SweepResults> sweep;
    public final BackgroundJob<Optional<MapRenderer>> history;
    public final BackgroundJob<List<FlowDiagram.Arrow>> flows;
    public final BackgroundJob<Path> export;
    public final StudyJobs studies;
    private final Document document;
    private final Map<BackgroundJob<?>, Map<Path, String>> begunWith = new HashMap<>();
    private final int threads = Runtime.getRuntime().availableProcessors();

    public AnalysisJobs(Document document) {
        this.document = document;
        Executor events = document.workspace.events;
        this.fit = new BackgroundJob<>("Fit", events);
        this.sweep = new BackgroundJob<>("Sweep", events);
        this.history = new BackgroundJob<>("Map", events);
        this.flows = new BackgroundJob<>("Model", events);
        this.export = new BackgroundJob<>("Export", events);
        this.studies = new StudyJobs(document, this);
    }

    public List<BackgroundJob<?>> jobs() {
        return List.of(fit, sweep, studies.sensitivity, studies.search, history, flows, export);
    }

    /** Returns a sentence to follow a fit's or a sweep's status, if the texts are no longer those that it was given. */
    public String caveat(BackgroundJob<?> job) {
        Map<Path, String> now = document.texts.current.get();
        return job.status.get().result().isEmpty() || now.equals(begunWith.getOrDefault(job, now))
                ? ""
                : "\nThe scenario has changed since. These results are of the earlier one.";
    }

    /** Starts a job on the experiment of the text as it stands, and remembers that text. */
    <T> void start(BackgroundJob<T> job, Function<Experiment, BackgroundJob.Task<T>> task) {
        withExperiment(experiment -> {
            begunWith.put(job, document.texts.current.get());
            job.start(task.apply(experiment));
        });
    }

    public void startFit() {
        start(fit, experiment -> progress -> {
            List<Address> addresses = FitSettings.read(experiment.file()).parameters().stream()
                    .map(FittedParameter::address)
                    .toList();
            Function<List<Double>, ExperimentResults> preview = best -> experiment
                    .baselineOnly()
                    .over(new PosteriorDraws(addresses, new double[][] {
                        best.stream().mapToDouble(Double::doubleValue).toArray()
                    }))
                    .run();
            AtomicLong next = new AtomicLong(System.nanoTime());
            AtomicReference<List<Double>> shown = new AtomicReference<>(List.of());
            FitResults results = new Fit(experiment, new FitState(), threads).run((status, best) -> {
                progress.say(status, Double.NaN);
                if (System.nanoTime() >= next.get() && !best.equals(shown.getAndSet(best))) {
                    Optional.ofNullable(new Problems().attempt(() -> preview.apply(best)))
                            .ifPresent(run -> progress.show(new FitProgress(addresses, best, run, Optional.empty())));
                    next.set(System.nanoTime() + BETWEEN_PREVIEWS);
                }
            });
            return new FitProgress(addresses, results.best(), preview.apply(results.best()), Optional.of(results));
        });
    }

    /** Writes the best values so far into the scenario. */
    public void applyFit() {
        fit.status
                .get()
                .result()
                .ifPresent(found -> apply(IntStream.range(0, found.best().size())
                        .mapToObj(u -> new ValueChange(
                                found.addresses().get(u),
                                Scalar.of(
                                        found.best().get(u)
                                                        == Math.rint(
                                                                found.best().get(u))
                                                ? found.best().get(u)
                                                : BigDecimal.valueOf(
                                                                found.best().get(u))
                                                        .round(new MathContext(6))
                                                        .doubleValue(),
                                        found.addresses().get(u).location())))
                        .toList()));
    }

    /** Adds a {@code fit} section for the parameters that are one number each, between their usual bounds. */
    public void suggestFit() {
        document.editable().ifPresent(scenario -> {
            FormModel form = new FormModel(scenario, List.of(), Set.of());
            Map<String, Object> bounds = new LinkedHashMap<>();
            sliders(form)
                    .filter(address -> address.get(0).equals("parameters"))
                    .limit(4)
                    .forEach(address -> bounds.put(
                            name(address),
                            List.of(
                                    form.range(address).min(),
                                    form.range(address).max())));
            document.edit(Map.of(
                    document.path(),
                    new YamlEditor(document.text())
                            .withBlock("fit", "parameters", bounds)
                            .text()));
        });
    }

    /** Returns the addresses that have sliders, by what a scenario would call them, each with its range. */
    public Map<String, Range> numbers() {
        Map<String, Range> numbers = new LinkedHashMap<>();
        DocumentState state = document.state.get();
        state.file()
                .map(file -> new FormModel(file.baseline(), file.variants(), state.wholeInputs()))
                .ifPresent(form -> sliders(form).forEach(address -> numbers.put(name(address), form.range(address))));
        return numbers;
    }

    /** Writes a sweep of some of {@link #numbers}, each over its range, into the scenario. */
    public void setSweep(List<String> names) {
        Map<String, Range> numbers = numbers();
        Map<String, Object> section = new LinkedHashMap<>();
        for (String name : names) {
            Map<String, Object> range = new LinkedHashMap<>();
            range.put("from", requireNonNull(numbers.get(name)).min());
            range.put("to", numbers.get(name).max());
            range.put("steps", 21);
            section.put(name, range);
        }
        if (document.editable().isPresent()) {
            document.edit(Map.of(
                    document.path(),
                    new YamlEditor(document.text())
                            .with(List.of("sweep"), section)
                            .text()));
        }
    }

    public void startSweep() {
        start(sweep, experiment -> progress -> {
            SweepRun work = new SweepRun(experiment, Sweep.read(experiment.file()));
            AtomicLong done = new AtomicLong();
            return work.run(
                    threads,
                    (rows, runs) -> progress.say(
                            done.addAndGet(runs) + " / " + work.runs(), (double) done.get() / (double) work.runs()));
        });
    }

    /** Writes the values of the sweep's point at which a metric is least into the scenario. */
    public void applyLeast(String metric) {
        sweep.status.get().result().ifPresent(results -> {
            SweepResults.Curve curve = results.of(metric).get(0);
            int point = IntStream.range(0, results.sweep().points())
                    .boxed()
                    .min(Comparator.comparingDouble(curve::mean))
                    .orElseThrow();
            apply(IntStream.range(0, results.sweep().axes().size())
                    .mapToObj(a -> new ValueChange(
                            results.sweep().addresses().get(a),
                            results.sweep().values(point).get(a)))
                    .toList());
        });
    }

    /** Runs every variant into a folder, as {@code cordon run} does. */
    public void exportResults(Path folder) {
        withExperiment(experiment -> export.start(progress -> {
            new RunFolder(threads, true, Optional.empty(), Optional.empty()).write(experiment, folder);
            return folder;
        }));
    }

    /** Writes the report of the last fit, or else of the scenario as it stands. */
    public void exportReport(Path file, boolean ofFit) {
        Optional<FitResults> fitted =
                fit.status.get().result().flatMap(FitProgress::done).filter(done -> ofFit);
        String name = String.valueOf(document.path().getFileName());
        withExperiment(experiment -> export.start(progress -> {
            ExperimentResults results = fitted.map(done -> done.project(document.workspace.scriptTimeout, threads))
                    .orElseGet(experiment::run);
            return AtomicFile.write(
                    file,
                    new Report(
                                    results,
                                    fitted,
                                    fitted.flatMap(FitResults::sampling).isPresent(),
                                    fitted.isPresent() ? "cordon fit " + name : "cordon run " + name + " --report",
                                    threads)
                            .html());
        }));
    }

    public void export(Path file, AtomicFile.Content content) {
        export.start(progress -> AtomicFile.write(file, content));
    }

    void apply(List<ValueChange> changes) {
        try {
            document.apply(changes, "");
        } catch (InputException e) {
            document.notice.set(Optional.of(Notice.of(Notice.line(e.problems().get(0)))));
        }
    }

    /** Does something with the experiment of the text as it stands, once that has run. */
    private void withExperiment(Consumer<Experiment> action) {
        AtomicBoolean waiting = new AtomicBoolean(true);
        Runnable forget = document.state.listen(state -> {
            if (state.phase() != DocumentState.Phase.RUNNING && waiting.getAndSet(false)) {
                state.ready()
                        .ifPresentOrElse(
                                action,
                                () -> document.notice.set(Optional.of(Notice.of("The scenario must run first."))));
            }
        });
        if (!waiting.get()) {
            forget.run();
        }
    }

    private static Stream<List<String>> sliders(FormModel form) {
        return form.sections().stream()
                .flatMap(section -> section.rows().stream())
                .flatMap(row -> row instanceof FormModel.Slider slider ? Stream.of(slider.address()) : Stream.empty());
    }

    private static String name(List<String> address) {
        return String.join(".", address).replaceFirst("^parameters\\.", "").replace(".schedule.", ".");
    }
}
