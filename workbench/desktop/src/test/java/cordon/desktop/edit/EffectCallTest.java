package cordon.desktop.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EffectCallTest {
    private static EffectCall call(String script, int line) {
        return EffectCall.on(script, line).orElseThrow();
    }

    @Test
    void anOptionIsFoundPastStringsCommentsAndBrackets() {
        String script =
                "// lockdown from: 1\nlockdown name: 'from: 2, (', /* from: 3 */ reduce: Math.min(1, 2),\n  from: 4 // from: 5\nset 'a', from: 6";
        assertThat(call(script, 2).value("from")).contains("4");
        assertThat(call(script, 3).value("reduce")).contains("Math.min(1, 2)");
        assertThat(call(script, 2).with("days", "7")).isEqualTo(script.replace("from: 4", "from: 4, days: 7"));
        assertThat(call(script, 4).with("from", "8")).isEqualTo(script.replace("from: 6", "from: 8"));
        assertThat(EffectCall.on(script, 1)).isEmpty();
    }

    @Test
    void anOptionGoesWithItsCommaAndLeavesComments() {
        assertThat(call("lockdown(days: 2, reduce: 1)", 1).without("days")).isEqualTo("lockdown(reduce: 1)");
        assertThat(call("lockdown reduce: 1, days: 2 // x", 1).without("days")).isEqualTo("lockdown reduce: 1 // x");
        assertThat(call("lockdown reduce: 1, // x\n  days: 2\nfoo()", 1).without("days"))
                .isEqualTo("lockdown reduce: 1 // x\nfoo()");
    }

    @Test
    void onlyAStatementThatStandsAloneIsRemoved() {
        assertThat(call("a = 1\nlockdown reduce: 1,\n  days: 2\nb = 2", 2).removed())
                .contains("a = 1\nb = 2");
        assertThat(call("if (a)\n  lockdown reduce: 1\nb = 2", 2).removed()).isEmpty();
        assertThat(call("x = lockdown reduce: 1", 1).removed()).isEmpty();
        assertThat(EffectCall.on("lockdown reduce: 1; lockdown reduce: 0", 1)).isEmpty();
    }

    @Test
    void sumsAndInterpolationsAreNoLiterals() {
        assertThat(List.of("30", "-2.5e1", "1_000", "'2020-03-14'", "['a', \"b\"]"))
                .allMatch(GroovyText::isLiteral);
        assertThat(List.of("30 + 7", "'2020-03-14' + 1", "\"${x}\"", "day", "[x]"))
                .noneMatch(GroovyText::isLiteral);
    }
}
