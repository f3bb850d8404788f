package cordon.desktop.state;

import cordon.engine.authoring.NewScenario;
import cordon.engine.authoring.ScenarioRewriter;
import cordon.engine.catalog.PluginRegistry;
import cordon.engine.data.Download;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.SourceText;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.reader.ValueChange;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.yaml.YamlEditor;
import cordon.engine.yaml.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An open scenario. Its text is the truth: every change is an edit of that, which is then read and run. */
public final class Document {
    /** What the name of a gesture begins with if it is a slider on the move. */
    public static final String DRAG = "drag ";

    private static final int TYPING_PAUSE = 350;
    // A run may finish for this long after it has been outdated, so that a drag shows results all the way.
    private static final int GRACE = 150;

    public final Workspace workspace;
    public final DocumentTexts texts = new DocumentTexts();
    public final ObservableValue<DocumentState> state = new ObservableValue<>(DocumentState.EMPTY);
    public final ObservableValue<Optional<Notice>> notice = new ObservableValue<>(Optional.empty());
    public final ObservableValue<Optional<BackgroundJob.Status<?>>> progress = new ObservableValue<>(Optional.empty());

    /** The day that the map and the curves point at. */
    public final ObservableValue<Integer> day = new ObservableValue<>(0);

    /** The variants that the curves leave out. */
    public final ObservableValue<Set<String>> hidden = new ObservableValue<>(Set.of());

    public final DocumentStorage storage;
    final Set<Path> trusted = new HashSet<>();
    private final BackgroundJob<DocumentRun.Step> job;
    private final Runnable forgetCatalog;
    private List<ValueChange> flags;
    private Optional<Future<?>> timer = Optional.empty();
    private Optional<DocumentRun.Step> taken = Optional.empty();
    // The baseline with the form's latest edits, while it is in step with the text.
    private Optional<Scenario> edited = Optional.empty();
    private boolean outdated;
    private boolean quick;
    private boolean fresh;
    private boolean rtWanted;
    private String reference = "";

    private Document(
            Path path,
            boolean untitled,
            Workspace workspace,
            List<ValueChange> flags,
            List<Path> dataFolders,
            Path draft) {
        this.workspace = workspace;
        this.flags = flags;
        this.storage = new DocumentStorage(this, path.toAbsolutePath().normalize(), untitled, dataFolders, draft);
        this.job = new BackgroundJob<>("run", workspace.events);
        job.status.listen(this::advanced);
        PluginRegistry first = workspace.catalog.get();
        this.forgetCatalog = workspace.catalog.listen(catalog -> {
            if (!catalog.equals(first)) {
                run();
            }
        });
    }

    /** Opens a file. Changes from the command line are written into its text, unsaved. */
    public static Document open(Path path, Workspace workspace, List<ValueChange> flags) {
        Document document =
                new Document(path, false, workspace, flags, workspace.dataFolders, workspace.recovery.newFile());
        document.run();
        return document;
    }

    /** Begins a scenario that has no file yet. Until it has, it names other files from beside {@code near}. */
    public static Document of(NewScenario scenario, Path near, Workspace workspace) {
        List<Path> folders = Stream.concat(
                        workspace.dataFolders.stream(),
                        scenario.companions().values().stream()
                                .map(file -> file.toAbsolutePath().resolveSibling(".")))
                .toList();
        Document document = new Document(near, true, workspace, List.of(), folders, workspace.recovery.newFile());
        document.reference = scenario.text();
        document.texts.load(Map.of(document.path(), scenario.text()));
        document.run();
        return document;
    }

    static Document recovered(DraftStore.Draft draft, Workspace workspace) {
        Document document = new Document(
                draft.scenario(), draft.untitled(), workspace, List.of(), draft.dataFolders(), draft.file());
        document.texts.load(draft.texts());
        document.reference = document.text();
        document.notice.set(
                Optional.of(Notice.of("This text was recovered: it had not been saved when Cordon last ended.")));
        document.storage.changed();
        document.run();
        return document;
    }

    public Path path() {
        return storage.path();
    }

    public String text() {
        return texts.of(path());
    }

    /** Returns the files of the scripts that the scenario names. */
    public List<Path> scripts() {
        return state.get().file().stream()
                .flatMap(file -> file.scripts().stream())
                .map(DocumentRun::pathOf)
                .toList();
    }

    /** Returns the baseline, if the form can change it: not while typed text is unread or at fault. */
    public Optional<Scenario> editable() {
        return edited;
    }

    /** Reads every file again, and runs. */
    public void run() {
        fresh = true;
        quick = false;
        start();
    }

    public void stop() {
        timer.ifPresent(pending -> pending.cancel(false));
        outdated = false;
        job.stop();
        if (state.get().phase() == DocumentState.Phase.RUNNING) {
            state.set(state.get().in(DocumentState.Phase.STOPPED, state.get().problems()));
        }
    }

    /** Takes what the user has typed into a file, and runs once they pause. */
    public void type(Path file, String text) {
        if (texts.edit(Map.of(file, text), "typing " + file)) {
            edited = file.equals(path()) ? Optional.empty() : edited;
            quick = false;
            outdated = true;
            changed();
            schedule(TYPING_PAUSE);
        }
    }

    /** Changes one value in the text, which is read as if it stood there. {@code gesture} may be empty. */
    public void set(List<String> address, String value, String gesture) {
        Location at = Location.of(String.join(".", address).replaceFirst("^parameters\\.", ""));
        try {
            apply(
                    List.of(new ValueChange(new Address(at.file(), address, at), YamlReader.readFlag(value, at))),
                    gesture);
        } catch (InputException e) {
            notice.set(Optional.of(Notice.of(Notice.line(e.problems().get(0)))));
            state.set(state.get());
        }
    }

    /** Changes some values in the text, as one step of its history. */
    public void apply(List<ValueChange> changes, String gesture) {
        if (edited.isEmpty()) {
            notice.set(Optional.of(Notice.of("Correct the problems in the YAML first.")));
            return;
        }
        ScenarioRewriter.Edit edit = ScenarioRewriter.edit(text(), edited.get(), changes);
        edited = Optional.of(edit.scenario());
        quick = gesture.startsWith(DRAG);
        if (texts.edit(Map.of(path(), edit.text()), gesture)) {
            changed();
            request();
        }
    }

    /** Says whether a view shows Rt, which a drag otherwise leaves out. */
    public void wantRt(boolean wanted) {
        rtWanted = wanted;
    }

    /** Ends a drag, and runs with all that it left out. */
    public void release() {
        texts.endGesture();
        if (quick) {
            quick = false;
            request();
        }
    }

    public void undo() {
        texts.undo();
        replaced();
    }

    public void redo() {
        texts.redo();
        replaced();
    }

    /** Agrees to the scripts as they were shown, and runs. */
    public void trustAndRun() {
        List<SourceText> shown = state.get().untrusted();
        workspace.inTurn(
                "Your answer was not stored",
                () -> {
                    workspace.trust.agree(shown);
                    return shown;
                },
                agreed -> {});
        shown.stream()
                .filter(script -> texts.of(DocumentRun.pathOf(script)).equals(script.text()))
                .map(DocumentRun::pathOf)
                .forEach(trusted::add);
        start();
    }

    public void download() {
        List<Download> offered = state.get().file().map(ScenarioFile::downloads).orElse(List.of());
        notice.set(Optional.of(Notice.of("Downloading...")));
        workspace.aside(
                "Not downloaded",
                () -> {
                    try {
                        offered.forEach(Download::fetch);
                        return offered;
                    } finally {
                        workspace.events.execute(() -> notice.set(Optional.empty()));
                    }
                },
                fetched -> run());
    }

    /** Adds a script of the user's own to the baseline, under a name that is free. */
    public void addScript(String stem, String code) {
        Set<Path> open = texts.current.get().keySet();
        Path beside = path();
        workspace.inTurn(
                "No script was added",
                () -> IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> beside.resolveSibling(stem + (n == 1 ? "" : "-" + n) + ".groovy"))
                        .filter(file -> !open.contains(file) && !Files.exists(file))
                        .findFirst()
                        .orElseThrow(),
                file -> edited.ifPresent(scenario -> {
                    List<Object> names = new ArrayList<>(scenario.written().itemsAt("scripts"));
                    names.add(String.valueOf(file.getFileName()));
                    trusted.add(file);
                    edit(Map.of(
                            file,
                            code,
                            path(),
                            new YamlEditor(text())
                                    .with(List.of("scripts"), names)
                                    .text()));
                }));
    }

    /** Makes a variant of what has changed since the scenario was opened, saved or last kept, and undoes that in the baseline. */
    public void keepAsVariant(String name) {
        try {
            String kept = VariantExtractor.of(
                    reference,
                    text(),
                    name,
                    edited.orElseThrow(
                            () -> new InputException(Location.of(name), "correct the problems in the YAML first", "")));
            reference = kept;
            edit(Map.of(path(), kept));
        } catch (InputException e) {
            notice.set(Optional.of(Notice.of(Notice.line(e.problems().get(0)))));
        }
    }

    /** Ends its work. Unsaved text is dropped. */
    public void close() {
        stop();
        forgetCatalog.run();
        storage.close();
    }

    /** Replaces some texts, as one step of the history, and runs. */
    void edit(Map<Path, String> changed) {
        texts.edit(changed, "");
        replaced();
    }

    void saved() {
        reference = text();
    }

    private void replaced() {
        edited = Optional.empty();
        quick = false;
        changed();
        start();
    }

    private void changed() {
        storage.changed();
        notice.set(notice.get().filter(open -> !open.choices().isEmpty()));
        state.set(state.get().in(DocumentState.Phase.RUNNING, state.get().problems()));
    }

    private void request() {
        if (!job.isRunning()) {
            start();
        } else if (!outdated) {
            outdated = true;
            schedule(GRACE);
        }
    }

    private void schedule(int milliseconds) {
        timer.ifPresent(pending -> pending.cancel(false));
        timer = Optional.of(workspace.later(milliseconds, () -> {
            if (outdated) {
                start();
            }
        }));
    }

    private void start() {
        timer.ifPresent(pending -> pending.cancel(false));
        outdated = false;
        DocumentRun evaluation = new DocumentRun(
                workspace,
                workspace.catalog.get(),
                path(),
                texts.current.get(),
                Set.copyOf(trusted),
                flags,
                storage.dataFolders(),
                state.get(),
                quick,
                !quick || rtWanted,
                fresh);
        state.set(state.get().in(DocumentState.Phase.RUNNING, state.get().problems()));
        job.start(evaluation::run);
    }

    private void advanced(BackgroundJob.Status<DocumentRun.Step> status) {
        progress.set(Optional.<BackgroundJob.Status<?>>of(status).filter(BackgroundJob.Status::running));
        DocumentRun.Step step = status.result().orElse(null);
        if (step == null || taken.filter(last -> last.equals(step)).isPresent()) {
            return;
        }
        taken = Optional.of(step);
        step.loaded().forEach(storage::loaded);
        reference = reference.isEmpty() ? text() : reference;
        step.flagged().filter(text -> !flags.isEmpty()).ifPresent(text -> {
            flags = List.of();
            texts.edit(Map.of(path(), text), "");
            storage.changed();
        });
        trusted.addAll(step.known());
        Optional<ScenarioFile> current =
                step.state().file().filter(file -> file.source().text().equals(text()));
        current.ifPresent(file -> fresh = false);
        edited = current.map(ScenarioFile::baseline).or(() -> edited);
        state.set(
                outdated
                        ? step.state()
                                .in(DocumentState.Phase.RUNNING, step.state().problems())
                        : step.state());
        if (outdated
                && !status.running()
                && edited.isPresent()
                && (quick || step.state().quick())) {
            start();
        }
    }
}
