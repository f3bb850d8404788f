package cordon.desktop.state;

import static cordon.desktop.state.DocumentState.Phase.ASKING;
import static cordon.desktop.state.DocumentState.Phase.DONE;
import static cordon.desktop.state.DocumentState.Phase.FAILED;
import static cordon.desktop.state.DocumentState.Phase.STOPPED;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.desktop.edit.ScriptSnippet;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.InputFiles;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The test's own thread stands in for the event thread. */
@Timeout(60)
class DocumentTest {
    private static final String FLU = """
            model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: 0.1}]}
            days: 60
            population: 1000
            initial: {I: 10}
            parameters: {beta: 0.3} # a guess
            """;
    private static final Path EXAMPLES = Path.of(System.getProperty("cordon.root"), "scenarios");

    @TempDir
    Path folder;

    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private Workspace workspace;
    private OpenScenario opened;

    @BeforeEach
    void begin() {
        workspace = new Workspace(
                folder.resolve("home"), folder, List.of(), EXAMPLES, List.of(), Duration.ofSeconds(30), events::add);
    }

    @org.junit.jupiter.api.AfterEach
    void end() throws InterruptedException {
        workspace.finish();
    }

    @Test
    void aScriptWaitsForConsentWhichIsRememberedByContent() throws Exception {
        Document document = withScript();
        assertThat(folder.resolve("ran")).doesNotExist();
        document.trustAndRun();
        assertThat(reach(document, DONE).results().orElseThrow().baseline().periods())
                .hasSize(1);
        assertThat(folder.resolve("ran")).exists();
        workspace.finish();
        reach(OpenScenario.open(document.path(), workspace, List.of()).document, DONE);
    }

    @Test
    void consentDoesNotCoverWhatSomeoneElseThenWritesIntoTheScript() throws Exception {
        Document document = withScript();
        document.trustAndRun();
        reach(document, DONE);
        Files.delete(folder.resolve("ran"));
        Files.writeString(folder.resolve("policy.groovy"), "// changed\n", StandardOpenOption.APPEND);
        until(() -> document.state.get().phase() == ASKING);
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @Test
    void undoAndRedoDoNotBringAStrangersTextBackAsTrusted() throws Exception {
        Document document = withScript();
        document.trustAndRun();
        reach(document, DONE);
        Files.writeString(folder.resolve("policy.groovy"), "// changed\n", StandardOpenOption.APPEND);
        until(() -> document.state.get().phase() == ASKING);
        document.undo();
        reach(document, DONE);
        document.redo();
        reach(document, ASKING);
    }

    @Test
    void savingOneScenarioLeavesThePoliciesOfAnother() throws Exception {
        List<OpenScenario> both = new ArrayList<>();
        for (String name : List.of("a.yaml", "b.yaml")) {
            OpenScenario one = OpenScenario.open(Files.writeString(folder.resolve(name), FLU), workspace, List.of());
            reach(one.document, DONE);
            one.edits.performOrSay(draft -> ScriptSnippet.LOCKDOWN.add(draft, OptionalInt.of(11 + both.size())));
            reach(one.document, DONE);
            both.add(one);
        }
        AtomicInteger saved = new AtomicInteger();
        both.get(0).storage.save(saved::incrementAndGet);
        until(() -> saved.get() == 1);
        both.get(1).storage.save(saved::incrementAndGet);
        until(() -> saved.get() == 2);
        both.get(0).document.type(folder.resolve("lockdown.groovy"), "lockdown from: 13, reduce: 1");
        both.get(0).storage.saveAs(folder.resolve("c.yaml"), saved::incrementAndGet);
        until(() -> saved.get() == 3);

        assertThat(Stream.of("a.yaml", "b.yaml", "c.yaml"))
                .map(name -> ScenarioFile.read(folder.resolve(name), workspace.registry.get())
                        .scripts()
                        .get(0)
                        .text()
                        .replaceFirst("(?s).*from: (\\d+).*", "$1"))
                .containsExactly("11", "12", "13");
    }

    @Test
    void typingInAStrangersScriptDoesNotTrustIt() throws Exception {
        Document document = withScript();
        Path script = document.scripts().get(0);
        document.type(script, document.texts.of(script) + "\n");
        reach(document, ASKING);
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @Test
    void theExamplesScriptsNeedNoConsent() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            List<SourceText> scripts = files.filter(file -> file.toString().endsWith(".groovy"))
                    .map(file -> new InputFiles(file, List.of()).text(file, Location.of("")))
                    .toList();
            assertThat(scripts).isNotEmpty();
            assertThat(new TrustedScripts(folder).unknown(scripts))
                    .extracting(SourceText::name)
                    .as("scripts missing from example-scripts.sha256")
                    .isEmpty();
        }
    }

    @Test
    void aFaultKeepsTheLastGoodResults() throws Exception {
        Document document = open(FLU);
        ExperimentResults good = reach(document, DONE).results().orElseThrow();
        document.type(document.path(), FLU.replace("days: 60", "days: many"));
        DocumentState state = reach(document, FAILED);
        assertThat(state.results()).containsSame(good);
        assertThat(state.problems().get(0).location().line()).isEqualTo(2);
    }

    @Test
    void aStoppedRunIsDropped() throws Exception {
        Document document = open(FLU + "method: gillespie\nreplicates: 1_000_000");
        until(() -> document.state.get().file().isPresent());
        document.stop();
        assertThat(reach(document, STOPPED).results()).isEmpty();
        document.type(document.path(), FLU);
        assertThat(reach(document, DONE)
                        .results()
                        .orElseThrow()
                        .baseline()
                        .scenario()
                        .replicates())
                .isEqualTo(1);
    }

    @Test
    void aDragEndsOnItsLastValueAndIsOneStepOfUndo() throws Exception {
        Document document = open(FLU);
        reach(document, DONE);
        for (int hundredths = 31; hundredths <= 55; hundredths++) {
            opened.edits.set(List.of("parameters", "beta"), "0." + hundredths, Document.DRAG + "beta");
        }
        document.release();
        assertThat(reach(document, DONE).file().orElseThrow().source().text()).isEqualTo(FLU.replace("0.3", "0.55"));
        document.undo();
        assertThat(document.text()).isEqualTo(FLU);
        assertThat(opened.storage.isUnsaved()).isFalse();
    }

    @Test
    void aKeptVariantTakesTheChangeOutOfTheBaseline() throws Exception {
        Document document = open(FLU);
        reach(document, DONE);
        opened.edits.set(List.of("parameters", "beta"), "0.2", "");
        reach(document, DONE);
        opened.edits.keepAsVariant("masks: on", opened.edits.changes());
        assertThat(reach(document, DONE).file().orElseThrow().variants())
                .extracting(Scenario::variant)
                .containsExactly("baseline", "masks: on");
        assertThat(document.text()).startsWith(FLU).contains("0.2");
    }

    @Test
    void aChangeOnDiskIsLoadedUnlessThatWouldLoseText() throws Exception {
        Document document = open(FLU);
        reach(document, DONE);
        Files.writeString(document.path(), FLU + "seed: 2\n");
        until(() -> document.text().endsWith("seed: 2\n"));
        document.type(document.path(), FLU + "seed: 3\n");
        Files.writeString(document.path(), FLU + "seed: 44\n");
        until(() -> document.notice.get().isPresent());
        assertThat(document.text()).endsWith("seed: 3\n");
    }

    private Document open(String yaml) throws IOException {
        opened = OpenScenario.open(Files.writeString(folder.resolve("flu.yaml"), yaml), workspace, List.of());
        return opened.document;
    }

    /** Opens a scenario whose script leaves a file named "ran" behind. */
    private Document withScript() throws Exception {
        Files.writeString(
                folder.resolve("policy.groovy"),
                "new File($/" + folder.resolve("ran") + "/$).text = ''\nlockdown from: 10, days: 20, reduce: 0.5\n");
        Document document = open(FLU + "scripts: [policy.groovy]");
        reach(document, ASKING);
        return document;
    }

    private DocumentState reach(Document document, DocumentState.Phase phase) throws InterruptedException {
        until(() -> document.state.get().phase() != DocumentState.Phase.RUNNING);
        assertThat(document.state.get().phase())
                .as("%s", document.state.get().problems())
                .isEqualTo(phase);
        return document.state.get();
    }

    private void until(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            events.take().run();
        }
    }
}
