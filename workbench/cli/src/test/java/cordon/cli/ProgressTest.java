package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(boolean visible, Duration patience) {
        StringWriter screen = new StringWriter();
        try (ProgressDisplay progress = new ProgressDisplay(new PrintWriter(screen), visible, patience)) {
            progress.expect(4);
            IntStream.range(0, 3).forEach(replicate -> progress.step(1));
        }
        return screen.toString();
    }

    @Test
    void longWorkOnATerminalShowsABarAndThenErasesIt() {
        assertThat(shown(true, Duration.ZERO)).contains("Runs", "3/4").endsWith(" \r");
    }

    @Test
    void shortOrRedirectedWorkShowsNothing() {
        assertThat(shown(true, Duration.ofHours(1)) + shown(false, Duration.ZERO))
                .isEmpty();
    }
}
