package cordon.desktop.state;

import cordon.desktop.edit.Draft;
import cordon.desktop.edit.ParameterEdits;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.io.Download;
import cordon.engine.plan.Experiment;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.PluginNeed;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.NeededPlugins;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** A scenario's texts, and the results that follow them. The text is the truth: every change is an edit of that, which is then read and run. */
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

    /** The latest fit that was applied, if it had a sampler. */
    public final ObservableValue<Optional<AppliedFit>> posterior = new ObservableValue<>(Optional.empty());

    /** The rates that the form shows as durations. */
    public final ObservableValue<Set<String>> durations = new ObservableValue<>(Set.of());

    /** What the scripts printed in the latest run. */
    public final ObservableValue<List<ScriptConsole.Line>> printed = new ObservableValue<>(List.of());

    final Set<Path> trusted = new HashSet<>();
    // The scripts that were made here, and have not been saved.
    final Set<Path> created = new HashSet<>();
    // What someone else has written into open files. The history may bring it back, but not as the user's own.
    final Set<Map.Entry<Path, String>> foreign = new HashSet<>();
    final List<Path> dataFolders;
    private final BackgroundJob<DocumentRun.Step> job;
    private final Runnable forgetRegistry;
    private Path path;
    private List<ValueChange> flags;
    private Optional<Future<?>> timer = Optional.empty();
    private Optional<DocumentRun.Step> taken = Optional.empty();
    // The baseline with the form's latest edits, while it is in step with the text.
    private Optional<Scenario> edited = Optional.empty();
    private boolean outdated;
    private boolean quick;
    private boolean fresh;
    private boolean rtWanted;

    /** {@code flags} are written into the text once it has been read. */
    Document(Path path, Workspace workspace, List<ValueChange> flags, List<Path> dataFolders) {
        this.workspace = workspace;
        this.flags = flags;
        this.path = path.toAbsolutePath().normalize();
        this.dataFolders = dataFolders;
        this.job = new BackgroundJob<>("run", workspace.events);
        job.status.listen(this::advanced);
        PluginRegistry first = workspace.registry.get();
        this.forgetRegistry = workspace.registry.listen(registry -> {
            if (!registry.equals(first)) {
                run();
            }
        });
    }

    public Path path() {
        return path;
    }

    /** Takes the name under which it has been saved. */
    void moveTo(Path saved) {
        path = saved;
    }

    public String text() {
        return texts.of(path());
    }

    /** Returns the files of the scripts that the scenario names, and of those that they include. */
    public List<Path> scripts() {
        return state.get().file().stream()
                .flatMap(file -> file.scripts().stream())
                .map(Draft::pathOf)
                .toList();
    }

    /** Returns the plugins that the scenario names, and that are missing or of another version. */
    public List<PluginNeed> missingPlugins() {
        return state.get().problems().stream().noneMatch(problem -> problem.cause() == Problem.Cause.MISSING_PLUGIN)
                ? List.of()
                : new Problems()
                                .attempt(
                                        () -> NeededPlugins.in(new SourceText(path.toString(), text()), path),
                                        List.<PluginNeed>of())
                                .stream()
                                .filter(need -> !need.isMetBy(workspace.registry.get()))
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

    /** Takes a form's edit, as one step of the history. {@code gesture} may be empty. */
    void edit(ScenarioRewriter.Edit edit, String gesture) {
        edited = Optional.of(edit.scenario());
        quick = gesture.startsWith(DRAG);
        if (texts.edit(Map.of(path(), edit.text()), gesture)) {
            request();
            changed();
        }
    }

    /** Does something with the experiment of the text as it stands, once that has run. */
    void whenReady(Consumer<Experiment> action) {
        AtomicBoolean waiting = new AtomicBoolean(true);
        Runnable forget = state.listen(now -> {
            if (now.phase() != DocumentState.Phase.RUNNING && waiting.getAndSet(false)) {
                now.ready().ifPresentOrElse(action, () -> say("The scenario must run first."));
            }
        });
        if (!waiting.get()) {
            forget.run();
        }
    }

    /** Tells the user something in the document's bar. */
    public void say(String text) {
        notice.set(Optional.of(Notice.of(text)));
    }

    /** Says whether a view shows Rt, which a drag otherwise leaves out. */
    public void wantRt(boolean wanted) {
        rtWanted = wanted;
    }

    /** Says whether the results carry the bands of the fit that was applied. */
    public void showBands(boolean shown) {
        posterior.set(posterior.get().map(fit -> fit.showing(shown)));
        start();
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
                .filter(script -> texts.of(Draft.pathOf(script)).equals(script.text()))
                .map(Draft::pathOf)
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

    /** Ends its work. */
    void close() {
        stop();
        forgetRegistry.run();
    }

    /** Returns the texts as they stand, for an action to change. It can be handed to another thread. */
    public Draft draft() {
        Path own = path;
        PluginRegistry registry = workspace.registry.get();
        return new Draft(
                own,
                texts.current.get(),
                state.get().file(),
                (all, earlier) -> ScenarioFile.parse(all, own, registry, List.of(), dataFolders, earlier.orElse(null)));
    }

    /** Takes the texts of an action that has been checked, as one step of the history, and runs. */
    void take(Draft draft) {
        // A copy of a script that awaits consent awaits it too.
        if (trusted.containsAll(scripts())) {
            draft.texts().keySet().stream().filter(file -> !texts.has(file)).forEach(trusted::add);
        }
        draft.texts().keySet().stream().filter(file -> !texts.has(file)).forEach(created::add);
        if (texts.edit(draft.texts(), "")) {
            edited = Optional.of(draft.file().baseline());
            quick = false;
            state.set(state.get().read(draft.file(), List.of()));
            changed();
            start();
        }
    }

    /** Takes the texts of a drag, unread. All that one drag does is one step of the history. */
    void drag(Draft draft, String what) {
        quick = true;
        if (texts.edit(draft.texts(), DRAG + what)) {
            request();
            changed();
        }
    }

    /** Replaces some texts, as one step of the history, and runs. */
    void edit(Map<Path, String> changed) {
        texts.edit(changed, "");
        replaced();
    }

    private void replaced() {
        trusted.removeIf(file -> foreign.contains(Map.entry(file, texts.of(file))));
        edited = Optional.empty();
        quick = false;
        changed();
        start();
    }

    private void changed() {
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
                workspace.registry.get(),
                path(),
                texts.current.get(),
                Set.copyOf(trusted),
                flags,
                dataFolders,
                state.get(),
                quick,
                !quick || rtWanted,
                fresh,
                posterior.get().filter(fit -> fit.shown() && !quick));
        job.start(evaluation::run);
        state.set(state.get().in(DocumentState.Phase.RUNNING, state.get().problems()));
    }

    private void advanced(BackgroundJob.Status<DocumentRun.Step> status) {
        progress.set(Optional.<BackgroundJob.Status<?>>of(status).filter(BackgroundJob.Status::running));
        DocumentRun.Step step = status.result().orElse(null);
        if (step == null || (!status.finished() && taken.equals(Optional.of(step)))) {
            return;
        }
        taken = Optional.of(step);
        step.loaded().forEach(texts::read);
        if (status.finished() && !step.printed().equals(printed.get())) {
            printed.set(step.printed());
        }
        step.flagged().filter(text -> !flags.isEmpty()).ifPresent(text -> {
            flags = List.of();
            texts.edit(Map.of(path(), text), "");
        });
        trusted.addAll(step.known());
        Optional<ScenarioFile> current =
                step.state().file().filter(file -> file.source().text().equals(text()));
        current.ifPresent(file -> fresh = false);
        if (state.get().file().isEmpty()) {
            current.ifPresent(file -> durations.set(ParameterEdits.likelyDurations(file.baseline())));
        }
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
