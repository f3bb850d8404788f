package cordon.desktop.state;

import cordon.analysis.cluster.JobScripts;
import cordon.analysis.inference.FitResults;
import cordon.analysis.policy.SearchResults;
import cordon.analysis.sensitivity.SensitivityResults;
import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.app.fit.FitTask;
import cordon.app.forecast.ForecastTask;
import cordon.app.run.RunTask;
import cordon.app.study.OptimizeTask;
import cordon.app.study.SensitivityTask;
import cordon.desktop.edit.Draft;
import cordon.engine.plan.Experiment;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.read.ScenarioFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a document's results, reports and pictures off the event thread, one after another, and says how each ended. */
public final class ExportJobs {
    public final BackgroundJob<Path> job;

    private final Document document;
    private final Deque<Export> queue = new ArrayDeque<>();
    private final List<String> outcomes = new ArrayList<>();
    private Runnable afterwards = () -> {};

    private record Export(Path target, Workspace.FileTask<?> work, Runnable then) {}

    ExportJobs(Document document) {
        this.document = document;
        this.job = new BackgroundJob<>("Export", document.workspace.events);
        job.status.listen(this::advanced);
    }

    /** Runs every variant into a folder, as {@code cordon run} does. */
    public void results(Path folder) {
        document.whenReady(experiment -> {
            RunTask task = run(experiment);
            add(new Export(folder, () -> task.writeTo(folder), () -> {}));
        });
    }

    /** Writes the folder of some forecasts, as their command does. */
    public void results(Path folder, AnalysisJobs.Forecasts made) {
        ScenarioFile file = made.results().file();
        TaskSettings settings = settings(
                file,
                made.dates().isPresent() ? "backtest" : "forecast",
                made.flags().toArray(String[]::new));
        add(new Export(
                folder,
                () -> {
                    new ForecastTask(file, made.dates(), settings).writeTo(folder, made.results());
                    return folder;
                },
                () -> {}));
    }

    /** Writes the report of the scenario as it stands. */
    public void report(Path file) {
        document.whenReady(experiment -> {
            RunTask task = run(experiment, "--report");
            Optional<AppliedFit> fit = document.posterior
                    .get()
                    .filter(any -> document.state.get().projection().isPresent());
            TaskSettings settings = settings(experiment, "--report");
            report(
                    file,
                    () -> {
                        ExperimentResults results = task.compute();
                        return fit.map(applied -> applied.results()
                                        .map(found -> FitTask.report(found, results, experiment.file(), settings))
                                        .orElseGet(() -> task.report(results, applied.verdict(), applied.sound())))
                                .orElseGet(() -> task.report(results));
                    },
                    () -> {});
        });
    }

    public void report(Path file, FitResults fit, Runnable then) {
        TaskSettings settings = settings(fit.file(), "fit");
        report(file, () -> FitTask.report(fit, settings), then);
    }

    public void report(Path file, SensitivityResults indices, Runnable then) {
        TaskSettings settings = settings(indices.experiment().file(), "sensitivity");
        report(file, () -> SensitivityTask.report(indices, settings), then);
    }

    public void report(Path file, SearchResults search, Runnable then) {
        TaskSettings settings = settings(search.experiment().file(), "optimize");
        report(file, () -> OptimizeTask.report(search, settings), then);
    }

    public void write(Path file, AtomicFile.Content content) {
        add(new Export(file, () -> AtomicFile.write(file, content), () -> {}));
    }

    /** Does something once the exports under way have been written. If one fails or is stopped, it is not done. */
    public void afterwards(Runnable action) {
        afterwards = action;
    }

    private void report(Path file, Workspace.FileTask<String> html, Runnable then) {
        add(new Export(file, () -> AtomicFile.write(file, html.run()), then));
    }

    /** Returns the run that the window shows, which is over a fit's draws if their bands are on. */
    private RunTask run(Experiment experiment, String... flags) {
        return new RunTask(document.state.get().projection().orElse(experiment), settings(experiment, flags));
    }

    private TaskSettings settings(Experiment experiment, String... flags) {
        if (document.state.get().projection().isEmpty()) {
            return settings(experiment.file(), "run", flags);
        }
        TaskSettings over = settings(
                experiment.file(),
                "run",
                Stream.concat(Stream.of("--posterior", "FIT"), Stream.of(flags)).toArray(String[]::new));
        return document.workspace.taskSettings(
                "# FIT is the folder that `cordon fit` writes for this scenario.\n" + over.commandLine(),
                TaskListener.NONE);
    }

    private void add(Export export) {
        queue.add(export);
        if (queue.size() == 1) {
            start(export);
        }
    }

    private void start(Export export) {
        job.start(progress -> {
            export.work.run();
            return export.target;
        });
    }

    private void advanced(BackgroundJob.Status<Path> status) {
        if (status.running() || queue.isEmpty()) {
            return;
        }
        if (status.finished()) {
            outcomes.add("Wrote " + queue.element().target);
            queue.remove().then.run();
        } else {
            afterwards = () -> {};
            if (status.problems().isEmpty()) {
                queue.forEach(export -> outcomes.add("Stopped, and not exported: " + export.target));
                queue.clear();
            } else {
                outcomes.add("Not exported: " + Notice.line(status.problems().get(0)));
                queue.remove();
            }
        }
        document.say(String.join("\n", outcomes));
        if (queue.isEmpty()) {
            outcomes.clear();
            document.workspace.events.execute(afterwards);
            afterwards = () -> {};
        } else {
            start(queue.element());
        }
    }

    private TaskSettings settings(ScenarioFile file, String command, String... flags) {
        List<String> words = new ArrayList<>(
                List.of("cordon", command, String.valueOf(file.path().getFileName())));
        words.addAll(List.of(flags));
        document.dataFolders.forEach(folder -> words.addAll(List.of("--data", folder.toString())));
        boolean saved = Stream.concat(Stream.of(file.source()), file.scripts().stream())
                .allMatch(source -> document.texts.isOnDisk(Draft.pathOf(source), source.text()));
        return document.workspace.taskSettings(
                (saved
                                ? ""
                                : "# This scenario had not been saved. Save the texts below under their names, and then run:\n")
                        + JobScripts.quoted(words),
                TaskListener.NONE);
    }
}
