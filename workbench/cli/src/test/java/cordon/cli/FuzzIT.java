package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzIT {
    @TempDir
    Path folder;

    static List<Fuzz.Target> targets() {
        return Fuzz.TARGETS;
    }

    /** A quick, seeded taste of what {@code .ci/fuzz} does at length. */
    @ParameterizedTest
    @MethodSource("targets")
    void aSoundInputIsReadAndADamagedOneIsReadOrRefusedAtAPlace(Fuzz.Target target) throws IOException {
        assertThat(Fuzz.read(target, target.sample().getBytes(UTF_8), folder)).isTrue();
        Random random = new Random(1);
        String marks = "\n\t ,;\"'[]{}<>*#-+.09e\0\u00e9";
        int refused = 0;
        for (int tries = 0; tries < 100; tries++) {
            StringBuilder text = new StringBuilder(target.sample());
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            refused += Fuzz.read(target, text.toString().getBytes(UTF_8), folder) ? 0 : 1;
        }
        assertThat(refused).isPositive();
    }
}
