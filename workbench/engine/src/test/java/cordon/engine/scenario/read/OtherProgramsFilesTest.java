package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.ResolvedScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** YAML, JSON and matrices as other programs write them. */
class OtherProgramsFilesTest {
    private static TestScenario withContacts(String rows) {
        return new TestScenario(TestScenario.TWO_GROUPS.replace("[[9, 1], [3, 4]]", "m.csv"))
                .file("m.csv", rows.replace(" ~ ", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "young,old,group ~ 9,1,young ~ 3,4,old",
                "old,young,group ~ 4,3,old ~ 1,9,young",
                "young,group,old ~ 3,old,4 ~ 9,young,1",
                "4,3,old ~ 1,9,young",
                ",group,young,old ~ 0,old,3,4 ~ 1,young,9,1",
                "group,young,old ~ 1,old,3,4 ~ 2,young,9,1",
                "setting,group,young,old ~ home,old,3,4 ~ home,young,9,1",
                "country,,old,young ~ ES,old,4,3 ~ ES,young,1,9",
                "ES,young,9,1 ~ ES,old,3,4",
                "group,young,old,total ~ young,9,1,10 ~ old,3,4,7",
                "group,young,old,Total ~ young,9,1,10 ~ old,3,4,7 ~ Total,12,5,17",
                "group,people,young,old ~ young,60000,9,1 ~ old,20000,3,4",
                "group,young,old,note ~ young,9,1,from diaries ~ old,3,4,",
                "young,old,total ~ 9,1,10 ~ 3,4,7",
                "young,old,total ~ young,9,1,10 ~ old,3,4,7",
                "young,9,1,10 ~ old,3,4,7",
                "9,1,10 ~ 3,4,7",
                "9,1,a ~ 3,4,b"
            })
    void aMatrixIsFoundAmongOtherColumns(String rows) {
        assertThat(withContacts(rows).scenario().contacts().total()).containsExactly(9, 1, 3, 4);
        assertThat(withContacts(rows).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9,1,5 ~ 3,4,6                                          | 2 rows of 3
            young,old,group ~ 9,1,yuong ~ 3,4,old                  | Did you mean "young"
            group,young,old,total ~ kids,9,1,10 ~ aged,3,4,7       | "kids" is neither
            group,young,old,80+ ~ young,9,1,2 ~ old,3,4,2          | 2 rows of 3
            g,young,mid,old ~ young,9,2,1 ~ mid,2,2,2 ~ old,3,2,4  | 3 rows of 3
            note,g,young,old ~ a,young,9,-1 ~ b,old,3,4            | column 4 are negative
            """)
    void aMatrixInDoubtIsRefused(String rows, String says) {
        assertThat(withContacts(rows).error()).contains(says);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scripts: null",
                "scripts: ~",
                "start: null ~ seed: Null ~ method: NULL ~ contacts: null",
                "variants: null ~ observations: null ~ inputs: ~ ~ fit: null",
                "---",
                "... ~ --- ~ # nothing more"
            })
    void whatHasNoValueChangesNothing(String lines) {
        assertThat(ResolvedScenario.of(
                        new TestScenario(TestScenario.SIR + lines.replaceAll(" ~ (?=\\S\\S|#)", "\n") + "\n")
                                .scenario()))
                .isEqualTo(ResolvedScenario.of(new TestScenario(TestScenario.SIR).scenario()));
    }

    @Test
    void nullInAVariantTakesAwayAndInQuotesIsText() {
        TestScenario scenario = new TestScenario(TestScenario.SIR + "name: 'null'\nvariants: {v: {scripts: null}}")
                .script("lockdown reduce: 0.5");
        assertThat(scenario.read().variants().get(1).scripts()).isEmpty();
        assertThat(scenario.scenario().name()).isEqualTo("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"beta=null", "initial.I=~", "days=null"})
    void nullIsNoNumber(String change) {
        assertThat(new TestScenario(TestScenario.SIR).set(change).error()).contains(change.replaceFirst("=.*", ""));
    }

    @Test
    void jsonMayEscapeItsSlashesAndIndentWithTabs() {
        TestScenario scenario = new TestScenario("""
                {
                \t"model":"sir",
                \t"days":5, "population":9,
                \t"name":"a\\/b\\\\/c",
                \t"scripts":[
                \t\t"p\\/a.groovy"
                \t]
                }
                """).file("p/a.groovy", "lockdown reduce: 0.5");
        assertThat(scenario.scenario().name()).isEqualTo("a/b\\/c");
        assertThat(scenario.scenario().scripts()).hasSize(1);
    }

    @Test
    void aSecondScenarioInTheFileIsRefusedAtItsLine() {
        assertThat(new TestScenario(TestScenario.SIR + "---\nmodel: sir\n").error())
                .contains("scenario.yaml:9", "a second document", "a file of its own");
    }

    @Test
    void aSectionIsAddedBeforeAClosingLine() {
        String text = new YamlEditor(TestScenario.SIR + "---\n")
                .withBlock("inputs", "x", 2)
                .text();
        assertThat(text).endsWith("inputs: {x: 2}\n---\n");
    }
}
