package cordon.analysis.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SbatchOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            --partition="test"                  # --partition=test
            -J "my job" --time='5'              # -J;my job;--time=5
            --comment="a -b --wait" -p x        # --comment=a -b --wait;-p;x
            "--time=5" '--mem=1G'               # --time=5;--mem=1G
            --export=A="x y",B                  # --export=A=x y,B
            --comment=it's Bob's  --time 5      # --comment=it's Bob's;--time;5
            --constraint="[a|b]$1"              # --constraint=[a|b]$1
            --quiet -Q --time=5                 # --time=5
            """)
    void quotationMarksAreTakenAsAShellWouldTakeThem(String text, String words) {
        assertThat(SbatchOptions.of(List.of(text)).words()).containsExactly(words.split(";", -1));
    }
}
