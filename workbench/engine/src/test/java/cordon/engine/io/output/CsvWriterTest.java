package cordon.engine.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CsvWriterTest {
    @Property(tries = 300, seed = "4")
    void numbersKeepFullPrecision(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L & 0x7fefffffffffffffL);
        assertThat(Double.parseDouble(CsvWriter.spell(value))).isEqualTo(value);
    }
}
