package cordon.desktop;

import cordon.engine.Experiment;
import cordon.engine.catalog.PluginFailure;
import cordon.engine.data.Download;
import cordon.engine.data.InputFiles;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Source;
import cordon.engine.problem.Words;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open scenario. Its work is done on a thread of its own; a newer run cancels an older one, and drops its result. */
final class Document {
    private interface Step {
        void take() throws IOException;
    }

    private final Path path;
    private final Workspace workspace;
    private final Executor events;
    private final List<Consumer<DocumentState>> listeners = new CopyOnWriteArrayList<>();
    private DocumentState state = DocumentState.EMPTY;
    private @Nullable Thread worker;

    /** Listeners are called through {@code events}. */
    Document(Path path, Workspace workspace, Executor events) {
        this.path = path;
        this.workspace = workspace;
        this.events = events;
    }

    Path path() {
        return path;
    }

    synchronized DocumentState state() {
        return state;
    }

    /** Shows a listener the present state, and every later one. */
    synchronized void listen(Consumer<DocumentState> listener) {
        listeners.add(listener);
        DocumentState present = state;
        events.execute(() -> listener.accept(present));
    }

    /** Reads the files again, and runs them. */
    void run() {
        begin(() -> {});
    }

    /** Agrees to the scripts as they were shown, and runs. One that has changed since is asked about again. */
    void trustAndRun() {
        List<Source> shown = state().untrusted();
        begin(() -> workspace.trust().agree(shown));
    }

    void downloadAndRun() {
        List<Download> offered = state().downloads();
        begin(() -> offered.forEach(Download::fetch));
    }

    synchronized void stop() {
        if (worker != null) {
            worker.interrupt();
            worker = null;
            publish(state.in(DocumentState.Phase.STOPPED));
        }
    }

    private synchronized void begin(Step first) {
        if (worker != null) {
            worker.interrupt();
        }
        publish(state.in(DocumentState.Phase.RUNNING));
        DocumentState before = state;
        worker = new Thread(() -> finish(work(first, before)), "document");
        worker.setDaemon(true);
        worker.start();
    }

    private DocumentState work(Step first, DocumentState before) {
        List<Problem> problems = new ArrayList<>();
        Location at = Location.of(InputFiles.shown(path));
        try {
            first.take();
        } catch (InputException e) {
            problems.addAll(e.problems());
        } catch (IOException e) {
            problems.add(Problem.warning(
                    at,
                    "your answer could not be stored: " + Words.reason(e),
                    "Cordon will ask again the next time that it starts."));
        }
        List<Source> texts = List.of();
        try {
            texts = List.of(new InputFiles(path, List.of()).text(path, at));
            ScenarioFile file =
                    ScenarioFile.read(path, workspace.catalog(), workspace.changes(), workspace.dataFolders());
            texts = Stream.concat(Stream.of(file.source()), file.scripts().stream())
                    .toList();
            List<Source> untrusted = workspace.trust().unknown(file.scripts());
            if (!untrusted.isEmpty()) {
                problems.addAll(file.warnings());
                return new DocumentState(
                        DocumentState.Phase.ASKING,
                        texts,
                        before.results(),
                        problems,
                        untrusted,
                        List.of(),
                        before.took());
            }
            Experiment experiment = Experiment.prepare(file, workspace.scriptTimeout());
            long began = System.nanoTime();
            Results results = experiment.run();
            problems.addAll(results.warnings());
            return new DocumentState(
                    DocumentState.Phase.DONE,
                    texts,
                    Optional.of(results),
                    problems,
                    List.of(),
                    file.downloads(),
                    Duration.ofNanos(System.nanoTime() - began));
        } catch (InputException e) {
            problems.addAll(e.problems());
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            problems.add(Problem.error(
                    at,
                    e instanceof PluginFailure ? String.valueOf(e.getMessage()) : "the run failed: " + e,
                    "`cordon run --debug` shows the details."));
        }
        return new DocumentState(
                DocumentState.Phase.FAILED, texts, before.results(), problems, List.of(), List.of(), before.took());
    }

    private synchronized void finish(DocumentState next) {
        if (Thread.currentThread().equals(worker)) {
            worker = null;
            publish(next);
        }
    }

    private void publish(DocumentState next) {
        state = next;
        List<Consumer<DocumentState>> present = List.copyOf(listeners);
        events.execute(() -> present.forEach(listener -> listener.accept(next)));
    }
}
