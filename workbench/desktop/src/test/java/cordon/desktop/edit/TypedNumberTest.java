package cordon.desktop.edit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedNumberTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "60,000,000|60000000",
                "1,000|1000",
                "60 000|60000",
                "60_000|60000",
                "1'200|1200",
                "60.000.000|60000000",
                "1.234,5|1234.5",
                "1,234.5|1234.5",
                "0,125|0.125",
                "1,5|1.5",
                "1.000|1",
                ".5|0.5",
                "-3|-3",
                "2e3|2000",
                "25%|0.25",
                "1/4|0.25"
            })
    void aNumberIsReadAsItIsMeant(String typed, String meant) {
        assertThat(TypedNumber.spelt(typed)).contains(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"many", "1 2", "1,2,3", "1/0", "%", "NaN", "2020-03-01", "1e99999"})
    void whatIsNoNumberIsNotGuessedAt(String typed) {
        assertThat(TypedNumber.spelt(typed)).isEmpty();
    }
}
