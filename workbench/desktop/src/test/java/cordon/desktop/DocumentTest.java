package cordon.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.data.InputFiles;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import cordon.engine.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class DocumentTest {
    @TempDir
    Path folder;

    private final BlockingQueue<DocumentState> settled = new LinkedBlockingQueue<>();

    private Document open(Path file) {
        Document document = new Document(file, Scenarios.workspace(folder), Runnable::run);
        document.listen(state -> Stream.of(state)
                .filter(next -> next.phase() != DocumentState.Phase.RUNNING)
                .forEach(settled::add));
        document.run();
        return document;
    }

    @Test
    void aScriptWaitsForConsentWhichIsRememberedByContent() throws Exception {
        Path file = Scenarios.withScript(folder);
        Document document = open(file);
        assertThat(settled.take().phase()).isEqualTo(DocumentState.Phase.ASKING);
        assertThat(folder.resolve("ran")).doesNotExist();
        document.trustAndRun();
        assertThat(settled.take().results().orElseThrow().baseline().spells()).hasSize(1);
        assertThat(folder.resolve("ran")).exists();
        open(file);
        assertThat(settled.take().phase()).isEqualTo(DocumentState.Phase.DONE);
    }

    @Test
    void consentDoesNotCoverAScriptThatChangedAfterItWasShown() throws Exception {
        Document document = open(Scenarios.withScript(folder));
        settled.take();
        Files.writeString(folder.resolve("policy.groovy"), "// changed\n", StandardOpenOption.APPEND);
        document.trustAndRun();
        assertThat(settled.take().phase()).isEqualTo(DocumentState.Phase.ASKING);
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @Test
    void theExamplesScriptsNeedNoConsent() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("cordon.root"), "scenarios"))) {
            List<Source> scripts = files.filter(file -> file.toString().endsWith(".groovy"))
                    .map(file -> new InputFiles(file, List.of()).text(file, Location.of("")))
                    .toList();
            assertThat(scripts).isNotEmpty();
            assertThat(new Trust(folder).unknown(scripts))
                    .extracting(Source::name)
                    .as("scripts missing from example-scripts.sha256")
                    .isEmpty();
        }
    }

    @Test
    void aFaultKeepsTheLastGoodResults() throws Exception {
        Document document = open(Scenarios.write(folder, Scenarios.DECAY));
        Results good = settled.take().results().orElseThrow();
        Scenarios.write(folder, Scenarios.DECAY.replace("days: 60", "days: many"));
        document.run();
        DocumentState state = settled.take();
        assertThat(state.phase()).isEqualTo(DocumentState.Phase.FAILED);
        assertThat(state.results()).containsSame(good);
        assertThat(state.problems().get(0).location().line()).isEqualTo(2);
    }

    @Test
    void aStoppedRunIsDropped() throws Exception {
        Document document = open(Scenarios.write(folder, Scenarios.DECAY + "replicates: 1_000_000"));
        document.stop();
        assertThat(settled.take().phase()).isEqualTo(DocumentState.Phase.STOPPED);
        Scenarios.write(folder, Scenarios.DECAY);
        document.run();
        assertThat(settled.take().results().orElseThrow().baseline().scenario().replicates())
                .isEqualTo(1);
    }
}
