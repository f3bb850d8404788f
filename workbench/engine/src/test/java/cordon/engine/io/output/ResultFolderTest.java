package cordon.engine.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.common.problem.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    @TempDir
    Path parent;

    private Path out() {
        return parent.resolve("out");
    }

    private void write(String name) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
            Files.writeString(folder.file(name), "x");
            folder.commit(Map.of());
        }
    }

    @Test
    void anEarlierResultIsReplacedWhole() throws IOException {
        write("a.csv");
        write("b.csv");
        assertThat(out().toFile().list()).containsExactlyInAnyOrder("b.csv", "run.json");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @Test
    void unfinishedWorkLeavesTheEarlierResult() throws IOException {
        write("a.csv");
        try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
            Files.writeString(folder.file("b.csv"), "x");
        }
        assertThat(out().toFile().list()).containsExactlyInAnyOrder("a.csv", "run.json");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes.txt", "run.json", "trajectory.csv"})
    void aFolderWithAnythingElseIsRefusedUntouched(String name) throws IOException {
        write("a.csv");
        Files.writeString(out().resolve(name), "mine");
        assertThatThrownBy(() -> write("b.csv"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("left untouched");
        assertThat(out().resolve(name)).hasContent("mine");
    }

    @Test
    void aFileThatArrivesDuringTheRunIsKept() throws IOException {
        write("a.csv");
        try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
            Files.writeString(out().resolve("notes.txt"), "mine");
            assertThatThrownBy(() -> folder.commit(Map.of())).hasMessageContaining("notes.txt");
        }
        assertThat(out().resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void aRunDoesNotReplaceItsOwnInput() throws IOException {
        write("a.csv");
        assertThatThrownBy(() ->
                        ResultFolder.open(out(), List.of(out().resolve("a.csv").toString())))
                .hasMessageContaining("would replace");
    }

    @Test
    void twoRunsDoNotShareAFolder() throws IOException {
        try (ResultFolder first = ResultFolder.open(out(), List.of())) {
            assertThatThrownBy(() -> write("b.csv")).hasMessageContaining("another run");
            first.commit(Map.of());
        }
        assertThat(out().toFile().list()).containsExactly("run.json");
    }

    @Test
    void aResultSetAsideByAKilledRunComesBack() throws IOException {
        write("a.csv");
        Path partial =
                Files.createDirectories(parent.resolve("out.partial/new")).getParent();
        Files.createFile(partial.resolve("cordon.lock"));
        Files.move(out(), partial.resolve("old"));
        ResultFolder.open(out(), List.of()).close();
        assertThat(out().resolve("a.csv")).exists();
    }

    @Test
    void someoneElsesPartialFolderIsNotCleared() throws IOException {
        Path mine = Files.writeString(
                Files.createDirectories(parent.resolve("out.partial/new")).resolve("thesis.txt"), "mine");
        assertThatThrownBy(() -> write("a.csv")).hasMessageContaining("in the way");
        assertThat(mine).exists();
    }

    @Test
    void whatAFileManagerLeavesIsInNoOnesWay() throws IOException {
        write("a.csv");
        Files.writeString(out().resolve(".DS_Store"), "");
        try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
            Files.writeString(folder.file("b.csv"), "x");
            for (Path looked : List.of(out(), parent.resolve("out.partial"), parent.resolve("out.partial/new"))) {
                Files.writeString(looked.resolve("Thumbs.db"), "");
            }
            folder.commit(Map.of());
        }
        assertThat(out().resolve("b.csv")).exists();
        assertThat(out().resolve("run.json")).content().doesNotContain("Thumbs");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @Test
    void finishedResultsThatCannotTakeTheirPlaceAreKeptBesideIt() throws IOException {
        for (String kept : List.of("out.kept", "out.kept-2")) {
            write("a.csv");
            try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
                Files.writeString(folder.file("b.csv"), "finished");
                Files.writeString(out().resolve("notes.txt"), "mine");
                assertThatThrownBy(() -> folder.commit(Map.of())).hasMessageContainingAll(kept + ":", "notes.txt");
            }
            assertThat(parent.resolve(kept).resolve("b.csv")).hasContent("finished");
            assertThat(out().toFile().list()).containsExactlyInAnyOrder("a.csv", "notes.txt", "run.json");
            Files.delete(out().resolve("notes.txt"));
        }
    }

    @Test
    void finishedResultsOutlastARenameThatFails() throws IOException {
        write("a.csv");
        try (ResultFolder folder = ResultFolder.open(out(), List.of())) {
            Files.writeString(folder.file("b.csv"), "finished");
            // No folder can be renamed to one that holds something.
            Files.createDirectories(parent.resolve("out.partial/old/in the way"));
            assertThatThrownBy(() -> folder.commit(Map.of())).hasMessageContaining("out.kept");
        }
        assertThat(parent.resolve("out.kept/b.csv")).hasContent("finished");
        assertThat(out().resolve("a.csv")).exists();
    }

    @Test
    void finishedResultsOfARunThatWasKilledAreKeptByTheNext() throws IOException {
        Path finished = Files.createDirectories(parent.resolve("out.partial/new"));
        Files.writeString(parent.resolve("out.partial/cordon.lock"), "");
        Files.writeString(finished.resolve("run.json"), "{}");
        write("a.csv");
        assertThat(parent.resolve("out.kept/run.json")).hasContent("{}");
    }
}
