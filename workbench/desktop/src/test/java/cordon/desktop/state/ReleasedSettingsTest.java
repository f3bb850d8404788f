package cordon.desktop.state;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.common.problem.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Opens what the window of version 0.1.0 remembered. */
class ReleasedSettingsTest {
    private static final Path RELEASED = Path.of(System.getProperty("cordon.root"), "released/0.1.0");
    private static final Path HOME = RELEASED.resolve("home");

    @Test
    void theSettingsAreKept() {
        WindowSettings settings = new WindowSettings(HOME.resolve("window.properties"), write -> {});

        assertThat(Stream.of("dark", "width", "height", "divider").map(key -> settings.number(key, -1)))
                .containsExactly(1, 1111, 777, 432);
        assertThat(settings.recent()).containsExactly(Path.of("/tmp/study/outbreak.yaml"));
    }

    @Test
    void aTrustedScriptIsStillTrustedAndNoOther() throws IOException {
        SourceText trusted = new SourceText("policy.groovy", Files.readString(RELEASED.resolve("policy.groovy")));
        SourceText other = new SourceText("policy.groovy", trusted.text() + "\n");

        assertThat(new TrustedScripts(HOME).unknown(List.of(trusted, other))).containsExactly(other);
    }

    @Test
    void unsavedTextIsRecovered() throws IOException {
        assertThat(new DraftStore(HOME.resolve("recovery")).abandoned())
                .singleElement()
                .satisfies(draft -> {
                    assertThat(draft.untitled()).isTrue();
                    assertThat(draft.texts().get(draft.scenario())).startsWith("# Unsaved: caf\u00e9\nmodel: sir\n");
                });
    }
}
