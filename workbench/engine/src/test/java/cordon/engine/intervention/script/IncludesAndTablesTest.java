package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.NamedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncludesAndTablesTest {
    private static TestScenario sir(String script) {
        return new TestScenario(TestScenario.SIR + "start: 2021-01-01\n").script(script);
    }

    private static List<String> periods(TestScenario scenario) {
        return scenario.plan().run(1).periods().stream()
                .map(period -> period.name() + " " + period.from() + "-" + period.until())
                .toList();
    }

    @Test
    void includesBringFunctionsAndVariablesOnceAndAreRelativeToTheirFile() {
        TestScenario scenario = sir("""
                // include 'not-this.groovy'
                include 'lib/a.groovy'   // shared
                include("lib/b.groovy");
                shut(first, length)
                """)
                .file(
                        "lib/a.groovy",
                        "include 'b.groovy'\r\nimport java.time.Month\r\ndef shut(day, n) { lockdown name: \"${Month.MAY}\", from: day, days: n, reduce: 0.5 }")
                .file("lib/b.groovy", "def first = table('days.csv')[0].first\nlength = 4")
                .file("lib/days.csv", "first\n12\n");
        assertThat(periods(scenario)).containsExactly("MAY 12-16");
        assertThat(scenario.warningsOfRun()).isEmpty();
        assertThat(scenario.read().scripts()).hasSize(3);
        assertThat(scenario.read().hashes().keySet()).hasSize(5).anyMatch(name -> name.endsWith("days.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "def f() { 1 + nothing } | lib.groovy:2: a script has no name \"nothing\"",
                "def f() { lockdown reduce: 7 } | lib.groovy:2: reduce must be",
                "def f() { if (true) { 1 } | lib.groovy:2: this is not valid Groovy",
                "def f() { 1 }; return | lib.groovy:2: this return would also end",
                "include 'policy.groovy' | lib.groovy:2: these files include each other in a circle: policy.groovy, lib.groovy, and again policy.groovy",
                "include 'lob.groovy' | lib.groovy:2: there is no file lob.groovy",
                "def g() { 1 } | policy.groovy:3: a script has no verb \"f\""
            })
    void aFaultHasItsOwnFileAndLine(String library, String message) {
        assertThat(sir("\ninclude 'lib.groovy'\nf()")
                        .file("lib.groovy", "\n" + library)
                        .error())
                .startsWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (true)\n  include 'a.groovy'",
                "if (true) {\n include 'a.groovy'\n}",
                "include 'a' + '.groovy'",
                "x = 1; include 'a.groovy'"
            })
    void anIncludeThatCouldDependOnTheRunIsRefused(String script) {
        assertThat(sir(script).file("a.groovy", "x = 2").error()).contains("include must stand on a line of its own");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "def include(n) { lockdown name: n, days: 3, reduce: 0.1 }\ninclude 'mine'",
                "include = { n -> lockdown name: n, days: 3, reduce: 0.1 }\ninclude 'mine'",
                "def table(n) { n }\nlockdown name: table('mine'), days: 3, reduce: 0.1",
                "table = [a: 'mine']\nlockdown name: table.a, days: 3, reduce: 0.1"
            })
    void aScriptsOwnNameWins(String script) {
        assertThat(periods(sir(script))).containsExactly("mine 0-3");
    }

    @Test
    void anotherScriptsFunctionNeedsInclude() {
        assertThat(sir("shut()")
                        .file("other.groovy", "def shut() { }")
                        .set("scripts=[other.groovy, policy.groovy]")
                        .error())
                .contains("policy.groovy:1: shut belongs to other.groovy", "include 'other.groovy'");
    }

    @Test
    void anEffectThatTwoScriptsIncludeIsWarnedOfAndAFunctionIsNot() {
        TestScenario scenario = sir("include 'a.groovy'\nf()")
                .file("other.groovy", "include 'a.groovy'\nf()")
                .set("scripts=[other.groovy, policy.groovy]");
        assertThat(scenario.file("a.groovy", "def f() { lockdown reduce: 0.1 }").warnings())
                .isEmpty();
        assertThat(scenario.file("a.groovy", "def f() { }\nlockdown reduce: 0.1")
                        .warnings())
                .contains("a.groovy:2: warning: this line runs twice");
    }

    @Test
    void cellsAreNumbersDatesOrText() {
        assertThat(periods(sir("""
                table('plan.csv', where: [area: 'NA']).each { row ->
                    assert row.area == 'NA' && row.share in [0.6, 0.255] && row.people == 1200.5
                    lockdown name: row.code, from: row['First day'], until: row.end ?: 100, reduce: row.share
                }
                """).file("plan.csv", """
                The plan

                code;area;First day;end;share;people
                007;NA;05/01/2021;25/01/2021;60%;1.200,5
                010;NA;03/02/2021;;25,5 %;1.200,5
                011;EU;04/02/2021;;1;7
                """))).containsExactly("007 4-24", "010 33-100");
    }

    @Test
    void aComputedNameIsHashedToo() {
        Experiment experiment = sir("lockdown reduce: table(\"plan-${1 + 1}.csv\").sum { it.r }")
                .file("plan-2.csv", "r\n0.1\n0.2\n")
                .experiment();
        assertThat(experiment.file().hashes().keySet()).anyMatch(name -> name.endsWith("plan-2.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "table('t.csv').each { it.cost } | policy.groovy:1: t.csv has no column \"cost\" | start, end",
                "table('t.csv').each { it['cost'] } | policy.groovy:1: t.csv has no column \"cost\" | start, end",
                "table('t.csv').each { it.start } | t.csv:2: these dates could have the day or the month first | date_format",
                "daily { table('t.csv') } | policy.groovy:1: on day 0 | table cannot be used inside a block",
                "table('t.csv', shet: 1) | policy.groovy:1: table has no key \"shet\" | sheet",
                "table('u.csv') | policy.groovy:1: there is no file u.csv | t.csv"
            })
    void faultsOfATableHaveTheirLine(String script, String start, String more) {
        assertThat(sir(script)
                        .file("t.csv", "start,end\n01/02/2021,03/04/2021\n")
                        .error())
                .startsWith(start)
                .contains(more);
    }

    @Test
    void aFileOfTheScriptsOwnIsWarnedOf() {
        assertThat(sir("new File('plan.csv').exists()").warnings()).contains("policy.groovy:1: warning", "table(");
    }

    @Test
    void aCopyElsewhereStillFindsItsFiles() {
        TestScenario scenario = sir("").file("a/t.csv", "x\n1\n").file("a/lib.groovy", "");
        Path from = scenario.path("a/policy.groovy").toAbsolutePath();
        Path to = scenario.path("policy.groovy").toAbsolutePath();
        assertThat(NamedFile.movedScript(
                        "include 'lib.groovy'\ntable('t.csv') // 't.csv'",
                        from,
                        to,
                        Map.of(from.resolveSibling("lib.groovy"), to.resolveSibling("copy.groovy"))))
                .isEqualTo("include 'copy.groovy'\ntable('a/t.csv') // 't.csv'");
    }

    @Test
    void columnsOfDatesInOppositeOrdersAreRefused() {
        assertThat(sir("table('plan.csv').each { lockdown from: it.start, until: it.end, reduce: 0.5 }")
                        .file("plan.csv", "start,end\n25/01/2021,02/03/2021\n01/04/2021,04/15/2021\n")
                        .set("start=2021-01-01")
                        .error())
                .contains("plan.csv:3: \"04/15/2021\" is not written like the dates under \"start\"");
    }

    @Test
    void aFaultThatACellCausesNamesItsRow() {
        assertThat(sir("table('plan.csv').each { lockdown from: it.start, days: 5, reduce: it.strength }")
                        .file("plan.csv", "start,strength\n5,0.5\n20,30\n")
                        .error())
                .contains("policy.groovy:1:", "plan.csv:3");
    }
}
