package cordon.desktop.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.InputFiles;
import cordon.engine.scenario.read.NamedFile;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps a document in step with the disk: it saves, notices changes there, and keeps a copy of what is unsaved. */
public final class DocumentStorage {
    private static final int POLL = 1000;

    /** The text as it was last saved, which is empty until then. */
    final ObservableValue<String> savedText = new ObservableValue<>("");

    private final Document document;
    private final Workspace workspace;
    private final DocumentTexts texts;

    private final Path draft;
    // The size and time of each file when it was last looked at. Only the thread for files uses this.
    private final Map<Path, String> stamps = new HashMap<>();

    private boolean untitled;
    private boolean remembered;
    private boolean unkept;
    private boolean closed;

    DocumentStorage(Document document, boolean untitled, Path draft) {
        this.document = document;
        this.workspace = document.workspace;
        this.texts = document.texts;

        this.untitled = untitled;

        this.draft = draft;
        texts.current.listen(now -> textsChanged());
        var unused = workspace.later(POLL, this::poll);
    }

    /** Returns whether saving needs a new name: for a scenario without a file, and for an example. */
    public boolean needsName() {
        return untitled || document.path().startsWith(workspace.examples);
    }

    public boolean isUnsaved() {
        return !unsaved().isEmpty();
    }

    /** Saves every text that has changed, and then does something. */
    public void save(Runnable then) {
        Map<Path, String> changed = unsaved();
        if (changed.keySet().stream().filter(document.created::contains).anyMatch(Files::exists)) {
            // Another scenario has taken the name of a new script meanwhile.
            saveAs(document.path(), then);
            return;
        }
        List<SourceText> own = ownScripts(changed);
        workspace.inTurn("Not saved", () -> write(changed, own), written -> {
            written.forEach(texts::stored);
            document.created.removeAll(written.keySet());
            saved(then);
        });
    }

    /** Saves the scenario under another name, with its scripts beside it. Other files are named where they are. */
    public void saveAs(Path chosen, Runnable then) {
        Path target = chosen.toAbsolutePath().normalize();
        Map<Path, String> all = texts.current.get();
        Set<Path> trusted = Set.copyOf(document.trusted);

        List<Path> scripts = document.scripts();
        Path source = document.path();
        Set<Path> created = Set.copyOf(document.created);
        workspace.inTurn(
                "Not saved",
                () -> {
                    Map<Path, Path> copies = new HashMap<>();
                    Map<Path, String> moved = new LinkedHashMap<>();
                    for (Path script : scripts) {
                        // A copy gets scripts of its own, so that changing it leaves the original alone.
                        boolean shared =
                                !created.contains(script) && Objects.equals(script.getParent(), target.getParent());
                        boolean stays = target.equals(source) && !created.contains(script);
                        copies.put(
                                script,
                                stays
                                        ? script
                                        : freeName(
                                                target.resolveSibling((shared ? ScenarioFile.stem(target) + "-" : "")
                                                        + script.getFileName()),
                                                requireNonNull(all.get(script)),
                                                moved));
                        moved.put(requireNonNull(copies.get(script)), requireNonNull(all.get(script)));
                    }
                    copies.forEach((from, to) ->
                            moved.computeIfPresent(to, (file, text) -> NamedFile.movedScript(text, from, to, copies)));
                    moved.put(target, movedText(all, source, target, copies));
                    write(
                            moved,
                            copies.entrySet().stream()
                                    .filter(copy -> trusted.contains(copy.getKey()))
                                    .map(copy -> new SourceText(
                                            copy.getValue().toString(), requireNonNull(moved.get(copy.getValue()))))
                                    .toList());
                    return Map.entry(moved, copies);
                },
                done -> {
                    document.moveTo(target);
                    untitled = false;
                    done.getValue()
                            .forEach((from, to) ->
                                    document.trusted.addAll(trusted.contains(from) ? Set.of(to) : Set.of()));
                    document.created.clear();
                    texts.reset(done.getKey());
                    document.run();
                    saved(then);
                });
    }

    private void textsChanged() {
        unkept = true;
        if (!remembered && texts.isOnDisk(document.path()) && !needsName()) {
            remembered = true;
            workspace.settings.opened(document.path());
            String text = document.text();
            workspace.inTurn(
                    "The fit's draws",
                    () -> workspace.fits.of(text),
                    kept -> kept.filter(fit -> document.posterior.get().isEmpty() && !closed)
                            .ifPresent(fit -> {
                                document.posterior.set(kept);
                                document.showBands(fit.shown());
                            }));
        }
    }

    void close() {
        closed = true;
        workspace.inTurn("Recovery", () -> Files.deleteIfExists(draft), deleted -> {});
    }

    private Map<Path, String> unsaved() {
        Map<Path, String> changed = new LinkedHashMap<>(texts.current.get());
        // A new script that the scenario no longer names has been undone.
        changed.keySet()
                .removeIf(file -> !texts.isChanged(file)
                        || !(file.equals(document.path())
                                || texts.isOnDisk(file)
                                || document.text().contains(String.valueOf(file.getFileName()))));
        return changed;
    }

    private List<SourceText> ownScripts(Map<Path, String> among) {
        return among.entrySet().stream()
                .filter(text -> document.trusted.contains(text.getKey()))
                .map(text -> new SourceText(text.getKey().toString(), text.getValue()))
                .toList();
    }

    private Map<Path, String> write(Map<Path, String> files, List<SourceText> own) throws IOException {
        for (Map.Entry<Path, String> file : files.entrySet()) {
            AtomicFile.write(file.getKey(), file.getValue());
        }
        try {
            workspace.trust.agree(own);
        } catch (IOException readOnlyHome) {
            // The files are saved, and Cordon will ask about the scripts the next time.
        }
        return files;
    }

    private void saved(Runnable then) {
        unkept = true;
        workspace.settings.opened(document.path());
        savedText.set(document.text());
        String text = document.text();
        document.posterior
                .get()
                .ifPresent(fit -> workspace.inTurn(
                        "The fit's draws were not kept",
                        () -> {
                            workspace.fits.keep(text, fit);
                            return text;
                        },
                        kept -> {}));
        texts.current.set(texts.current.get());
        then.run();
    }

    /** Text that cannot be read is saved as it is. */
    private String movedText(Map<Path, String> all, Path source, Path target, Map<Path, Path> copies)
            throws IOException {
        try {
            return ScenarioRewriter.movedTo(
                    ScenarioFile.parse(all, source, workspace.registry.get(), List.of(), document.dataFolders, null),
                    requireNonNull(target.getParent()),
                    copies);
        } catch (InputException unreadable) {
            return requireNonNull(all.get(source));
        }
    }

    private static Path freeName(Path wanted, String text, Map<Path, String> taken) throws IOException {
        Path file = wanted;
        for (int n = 2;
                taken.containsKey(file)
                        || (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8)));
                n++) {
            file = wanted.resolveSibling(ScenarioFile.stem(wanted) + "-" + n + ".groovy");
        }
        return file;
    }

    private void poll() {
        if (closed) {
            return;
        }
        if (unkept) {
            unkept = false;
            DraftStore.Copy copy =
                    new DraftStore.Copy(draft, document.path(), untitled, unsaved(), document.dataFolders);
            workspace.inTurn(
                    "No copy of your unsaved text could be kept",
                    () -> copy.texts().isEmpty() ? Files.deleteIfExists(draft) : workspace.recovery.keep(copy),
                    kept -> {});
        }
        Set<Path> open = texts.current.get().keySet().stream()
                .filter(file -> !(untitled && file.equals(document.path())))
                .collect(Collectors.toSet());
        Optional<ScenarioFile> read = document.state.get().file();
        workspace.inTurn("Watching the files", () -> look(open, read), changes -> changes.forEach(this::changedOnDisk));
        var unused = workspace.later(POLL, this::poll);
    }

    /** Returns the text of each open file that may have changed, and nothing for each other file that has. */
    private Map<Path, Optional<String>> look(Set<Path> open, Optional<ScenarioFile> read) {
        Set<Path> watched = new HashSet<>(open);
        read.ifPresent(file -> file.references()
                .values()
                .forEach(named -> watched.add(named.toAbsolutePath().normalize())));
        Map<Path, Optional<String>> changes = new HashMap<>();
        for (Path file : watched) {
            String stamp = file.toFile().length() + " " + file.toFile().lastModified();
            String before = stamps.put(file, stamp);
            if (open.contains(file) && !stamp.equals(before)) {
                Optional.ofNullable(new Problems()
                                .attempt(() -> new InputFiles(file, List.of()).text(file, Location.of(""))))
                        .ifPresent(source -> changes.put(file, Optional.of(source.text())));
            } else if (before != null && !stamp.equals(before)) {
                changes.put(file, Optional.empty());
            }
        }
        return changes;
    }

    private void changedOnDisk(Path file, Optional<String> text) {
        if (closed || text.isEmpty()) {
            Optional.of(document).filter(open -> !closed).ifPresent(Document::run);
            return;
        }
        if (document.created.contains(file)) {
            return;
        }
        boolean known = texts.isOnDisk(file);
        boolean edited = texts.isChanged(file);
        if (!texts.stored(file, text.get()) || !known || !texts.isChanged(file)) {
            return;
        }
        Runnable reload = () -> {
            // What someone else has written there is not the user's own.
            document.foreign.add(Map.entry(file, text.get()));
            document.edit(Map.of(file, text.get()));
        };
        if (edited) {
            document.notice.set(Optional.of(Notice.of(
                    file.getFileName() + " has changed on the disk, and you have changed it here.",
                    new Notice.Choice("Load the disk's", reload),
                    new Notice.Choice("Keep mine", () -> {}))));
        } else {
            reload.run();
        }
    }
}
