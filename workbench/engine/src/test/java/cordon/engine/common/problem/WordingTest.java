package cordon.engine.common.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    @ParameterizedTest
    @CsvSource({"0, 0%", "0.43712, 43.7%", "0.9997, 99.97%", "0.999996, 99.9996%", "1, 100%", "-1.21, -121%"})
    void aShareThatIsShortOfTheWholeDoesNotReadAsAllOfIt(double share, String text) {
        assertThat(Wording.percent(share)).isEqualTo(text);
    }
}
