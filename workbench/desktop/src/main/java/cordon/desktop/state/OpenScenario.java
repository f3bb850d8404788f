package cordon.desktop.state;

import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.NewScenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that the window keeps of one scenario. Each part knows the document, and the document knows none of them. */
public final class OpenScenario {
    public final Document document;
    public final DocumentStorage storage;
    public final ScenarioEdits edits;
    public final AnalysisEdits sections;
    public final AnalysisJobs analyses;
    public final ExportJobs exports;

    private OpenScenario(Document document, boolean untitled, Path draft, Map<Path, String> texts) {
        this.document = document;
        document.texts.load(texts);
        this.storage = new DocumentStorage(document, untitled, draft);
        this.edits = new ScenarioEdits(document, storage.savedText);
        this.analyses = new AnalysisJobs(document);
        this.sections = new AnalysisEdits(document, edits, analyses);
        this.exports = new ExportJobs(document);
        document.run();
    }

    /** Opens a file. Changes from the command line are written into its text, unsaved. */
    public static OpenScenario open(Path path, Workspace workspace, List<ValueChange> flags) {
        return new OpenScenario(
                new Document(path, workspace, flags, workspace.dataFolders),
                false,
                workspace.recovery.newFile(),
                Map.of());
    }

    /** Begins a scenario that has no file yet. Until it has, it names other files from beside {@code near}. */
    public static OpenScenario of(NewScenario scenario, Path near, Workspace workspace) {
        List<Path> folders = Stream.concat(
                        workspace.dataFolders.stream(),
                        scenario.companions().values().stream()
                                .map(file -> file.toAbsolutePath().resolveSibling(".")))
                .toList();
        Document document = new Document(near, workspace, List.of(), folders);
        return new OpenScenario(document, true, workspace.recovery.newFile(), Map.of(document.path(), scenario.text()));
    }

    /** Hands over the scenarios that had unsaved text when Cordon last ended without closing them. */
    public static void recover(Workspace workspace, Consumer<OpenScenario> each) {
        workspace.inTurn(
                "Recovery",
                workspace.recovery::abandoned,
                drafts -> drafts.forEach(draft -> {
                    Document document = new Document(draft.scenario(), workspace, List.of(), draft.dataFolders());
                    document.say("This text was recovered: it had not been saved when Cordon last ended.");
                    each.accept(new OpenScenario(document, draft.untitled(), draft.file(), draft.texts()));
                }));
    }

    /** Returns the long work that can be under way, beside the document's own run. */
    public List<BackgroundJob<?>> jobs() {
        return List.of(
                analyses.fit,
                analyses.forecast,
                analyses.sweep,
                analyses.sensitivity,
                analyses.search,
                analyses.history,
                analyses.flows,
                exports.job);
    }

    /** Ends its work. Unsaved text is dropped. */
    public void close() {
        document.close();
        storage.close();
    }
}
