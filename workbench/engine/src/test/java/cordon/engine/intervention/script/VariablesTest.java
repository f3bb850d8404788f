package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
    private static TestScenario script(String lines) {
        return new TestScenario(TestScenario.SIR).script(lines.replace(" ~ ", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (k = 1; k <= 3; k++) at(k) { record 'x', 10 * k }",
                "def k; for (k = 1; k <= 3; k += 1) at(k) { record 'x', 10 * k }",
                "k = 1; for (; k <= 3; k++) at(k) { record 'x', 10 * k }",
                "for (int i = 1, j = 10; i <= 3; i++, j += 10) at(i) { record 'x', j }",
                "for (i = 1, j = 9; i <= 3; i++, j += 9) at(i) { record 'x', i + j }",
                "for (i, v in [9, 19, 29]) at(i + 1) { record 'x', v + 1 + 0 * i }",
                "for (i, v in ['a', 'b', 'c']) at(i + 1) { record 'x', 10 * i + 10 }",
                "for (k = 1; k <= 3; k++) at(0) { at(k) { record 'x', [10].sum { it * k } } }",
                "for (k = 1; k <= 3; k++) { def n = [10].sum { k -> k }; at(k) { record 'x', n * k } }",
                "for (k = 1; k <= 3; k++) for (m = 10; m <= 10; m++) at(k) { record 'x', m * k }",
                "for (k in 1..3) { def n = 10 * k; at(k) { record 'x', n } }",
                "k = 0; while (k < 3) { k++; def n = k; at(n) { record 'x', 10 * n } }",
                "n = 0; for (k in 1..3) { n = 0; at(k) { n += 10; record 'x', n } }",
                "(1..3).each { k -> def n = 10 * k; at(k) { record 'x', n } }",
                "void once() { n = 10; daily { record 'x', n * day } } ~ once()",
                "void one(n) { n *= 10; at(n / 10) { record 'x', n } } ~ one(1); one(2); one(3)"
            })
    void blocksKeepTheirTurnsValue(String lines) {
        assertThat(Arrays.copyOfRange(script(lines).series("x"), 1, 4)).containsExactly(10, 20, 30);
        assertThat(script(lines).warningsOfRun()).isEmpty();
    }

    @Test
    void aClosureCanStillAdvanceACounterWithoutDef() {
        assertThat(script("n = 0; for (k = 0; k < 6; k++) { n++; [1].each { k++ } } ~ daily { record 'x', n }")
                        .series("x"))
                .containsOnly(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (s in [1, 2]) { ~ limit = s * 100 ~ lockdown reduce: 0.1, when: { I > limit } }",
                "def limit; for (s in [1, 2]) { ~ limit = s * 100 ~ lockdown reduce: 0.1, when: { I > limit } }",
                "limit = 0; while (limit < 3) { ~ limit++ ~ at(5) { move limit, 'S', 'I' } }",
                "limit = 0; do { ~ limit += 1 ~ at(5) { move limit, 'S', 'I' } } while (limit < 3)",
                "[1, 2].each { ~ limit = it ~ daily { record 'x', limit } }",
                "3.times { ~ (limit, other) = [it, 1] ~ daily { record 'x', limit } }",
                "for (s in [1, 2]) { ~ limit = s ~ def full = { I > limit }; lockdown reduce: 0.1, when: full }",
                "at(1) { for (s in [1, 2]) { ~ limit = s ~ lockdown reduce: 0.1, when: { I > limit } } }",
                "for (a in [1]) { def limit; for (s in [1, 2]) { ~ limit = s ~ at(s) { move limit, 'S', 'I' } } }",
                "void brake(n) { ~ limit = n ~ lockdown reduce: 0.1, when: { I > limit } } ~ brake(1); brake(2)"
            })
    void aVariableThatAllTurnsShareIsNamed(String lines) {
        assertThat(script(lines).warnings())
                .startsWith("policy.groovy:2: warning")
                .contains("share limit", "def limit");
    }

    @Test
    void aFieldWinsOverTheSeriesOfItsName() {
        TestScenario counting = script(
                "@groovy.transform.Field int n = 0 ~ void count() { n += 1 } ~ daily { count(); n++; record 'n', n }");
        assertThat(counting.series("n")).startsWith(2, 4, 6).endsWith(242);
        assertThat(counting.warningsOfRun()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            class B { static int spent = 0 }                       | true
            class B { private static spent }                       | true
            class B { static final List spent = [] }               | true
            class B { static final spent = new int[1] }            | true
            interface B { Map spent = [:] }                        | true
            @groovy.transform.Field static int spent = 0           | true
            @Singleton class spent { int n }                       | true
            class B { static final int SPENT = 3 }                 | false
            class B { static final SPENT = -2 * Math.log(2) }      | false
            class B { static final NAME = 'a'; int spent = 0 }     | false
            class B { static int spent() { 1 } }                   | false
            enum B { SPENT, LEFT }                                 | false
            record B(int spent) {}                                 | false
            @groovy.transform.Field static final double SPENT = 1  | false
            """)
    void aStaticFieldIsNamedUnlessItIsAFinalNumberOrText(String declaration, boolean warned) {
        String warnings = script(declaration + " ~ lockdown reduce: 0.1").warnings();
        if (warned) {
            assertThat(warnings).startsWith("policy.groovy:1: warning").contains("spent is static");
        } else {
            assertThat(warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "def limit = 5 ~ boolean full() { I > limit } ~ lockdown reduce: 0.5, when: { full() }",
                "int limit = 5 ~ void plan() { lockdown reduce: 0.5, when: { I > limit } } ~ plan()",
                "def limit = { 5 } ~ boolean full() { I > limit() } ~ lockdown reduce: 0.5, when: { full() }",
                "def limit = 5 ~ class A { def get() { limit } } ~ new A().get()"
            })
    void aFunctionThatCannotSeeAVariableIsToldWhy(String lines) {
        assertThat(script(lines).error())
                .contains("policy.groovy:2", "a function does not see limit", "def", "limit = ...")
                .doesNotContain("inputs");
    }

    @Test
    void aFunctionThatAssignsToAVariableItCannotSeeIsWarnedOf() {
        assertThat(script("def on = false ~ void begin() { on = true } ~ at(3) { begin() }")
                        .warnings())
                .contains("policy.groovy:2", "not the on of line 1");
        assertThat(script("def on = false ~ void f(x) { def on = x; on = 2 } ~ void g(on) { on = 1 } ~ f(1); g(on)")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aVariableOutsideItsBracesIsToldWhy() {
        assertThat(script("at(1) { def n = 5 } ~ at(2) { move n, 'S', 'I' }").error())
                .contains("n cannot be seen from here: line 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1..50).toList().shuffled()[0]",
                "def all = (1..50).toList(); all.shuffle(); all[0]",
                "def all = (1..50).toList(); all?.shuffle(); all[0]",
                "def all = (1..50).toList(); Collections.shuffle(all); all[0]",
                "def all = (1..50) as Integer[]; all.shuffle(); all[0]",
                "java.util.concurrent.ThreadLocalRandom.current().nextInt(50)",
                "java.util.concurrent.ThreadLocalRandom.current().nextDouble()"
            })
    void shufflingRepeatsWithTheSeed(String draw) {
        TestScenario scenario = script("daily { record 'x', { " + draw + " }() }");
        double[] first = scenario.series("x");
        assertThat(scenario.series("x")).containsExactly(first);
        assertThat(scenario.set("seed=2").series("x")).isNotEqualTo(first);
        assertThat(scenario.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new java.security.SecureRandom().nextDouble()",
                "new SplittableRandom().nextDouble()",
                "new Random(System.nanoTime()).nextDouble()",
                "StrictMath.random()",
                "UUID.randomUUID().hashCode()",
                "[1, 2].tap { shuffle() }[0]"
            })
    void otherSourcesOfChanceAreWarnedOf(String draw) {
        assertThat(script("daily { record 'x', " + draw + " }").warnings()).contains("ignores the seed");
    }

    @Test
    void aWarningNamesItsOwnFileWhenAnotherHasTheSameText() {
        String text = "lockdown reduce: 0.1, when: { day == 1 || 2 }";
        assertThat(script(text).warnings()).startsWith("policy.groovy:1");
        assertThat(new TestScenario(TestScenario.SIR)
                        .file("b.groovy", text)
                        .set("scripts=[b.groovy]")
                        .warnings())
                .startsWith("b.groovy:1");
    }
}
