package cordon.desktop.state;

import cordon.analysis.inference.FitResults;
import cordon.analysis.policy.SearchResults;
import cordon.analysis.sensitivity.SensitivityResults;
import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.app.fit.FitTask;
import cordon.app.run.RunTask;
import cordon.app.study.OptimizeTask;
import cordon.app.study.SensitivityTask;
import java.nio.file.Path;
import java.util.function.Function;

/** Writes a document's results, reports and pictures, off the event thread. */
public final class ExportJobs {
    public final BackgroundJob<Path> job;

    private final Document document;

    ExportJobs(Document document) {
        this.document = document;
        this.job = new BackgroundJob<>("Export", document.workspace.events);
    }

    /** Runs every variant into a folder, as {@code cordon run} does. */
    public void results(Path folder) {
        TaskSettings settings = settings("run", "");
        document.whenReady(experiment -> job.start(progress -> {
            new RunTask(experiment, settings).writeTo(folder);
            return folder;
        }));
    }

    /** Writes the report of the scenario as it stands. */
    public void report(Path file) {
        TaskSettings settings = settings("run", " --report");
        document.whenReady(experiment -> job.start(progress -> {
            RunTask task = new RunTask(experiment, settings);
            return AtomicFile.write(file, task.report(task.compute()));
        }));
    }

    public void report(Path file, FitResults fit) {
        report(file, "fit", settings -> FitTask.report(fit, settings));
    }

    public void report(Path file, SensitivityResults indices) {
        report(file, "sensitivity", settings -> SensitivityTask.report(indices, settings));
    }

    public void report(Path file, SearchResults search) {
        report(file, "optimize", settings -> OptimizeTask.report(search, settings));
    }

    public void write(Path file, AtomicFile.Content content) {
        job.start(progress -> AtomicFile.write(file, content));
    }

    private void report(Path file, String command, Function<TaskSettings, String> html) {
        TaskSettings settings = settings(command, "");
        job.start(progress -> AtomicFile.write(file, html.apply(settings)));
    }

    private TaskSettings settings(String command, String flags) {
        return document.workspace.taskSettings(
                "cordon " + command + " " + document.path().getFileName() + flags, TaskListener.NONE);
    }
}
