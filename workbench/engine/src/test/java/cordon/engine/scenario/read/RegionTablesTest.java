package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTablesTest {
    private static final String THREE = """
            model: sir
            days: 20
            parameters: {beta: 0.3, gamma: 0.1}
            regions:
              people: {001: 6000, 002: 4000, Isle: 800}
              commuting: {001: {002: 1500, Isle: 20}, Isle: {001: 240}}
              local: {001: {initial.I: 10}}
            """;
    private static final String PAIRS = "regions.commuting={file: pairs.csv, from: home, to: work, column: n}";

    private static String square(String name, String ring) {
        return "{\"type\": \"Feature\", \"properties\": {\"code\": " + name
                + "}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [" + ring + "]}}";
    }

    private static TestScenario mapped(String json) {
        return new TestScenario(THREE).file("map.json", json).set("regions.map=map.json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Commuters, 2021\nhome;work;n\n1;2;1500\n1;isle;20\n1;1;NA\nISLE;1;240\n",
                "home,work,n\nIsle,001,240\n001,Isle,20\n001,002,1500\n002,001,0\nSource: the census office\n"
            })
    void aTableOfPairsGivesWhatIsTypedIn(String table) {
        assertThat(new TestScenario(THREE).file("pairs.csv", table).set(PAIRS).series("I"))
                .isEqualTo(new TestScenario(THREE).series("I"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",Isle,002,001,Total\n001,20,1500,4480,6000\n002,,9,0,9\nIsle,0,0,240,240\nTotal,1,1,1,1\n",
                "\"001\" \"002\" \"Isle\"\n\"001\" 0 1500 20\n\"002\" 0 0 0\n\"Isle\" 240 0 0\n"
            })
    void soDoesASquareMatrix(String table) {
        assertThat(new TestScenario(THREE)
                        .file("m.csv", table)
                        .set("regions.commuting=m.csv")
                        .series("I"))
                .isEqualTo(new TestScenario(THREE).series("I"));
    }

    @Test
    void aTableOfPeopleLeavesItsTotalOutAndCanGiveEachRegionItsGroups() {
        TestScenario study = new TestScenario(THREE)
                .file(
                        "people.csv",
                        "code,0-9,10-19,20+\n001,1000,500,4500\n002,1,2,3997\nIsle,0,0,800\nTotal,1001,502,9297\n")
                .set(
                        "regions.people={file: people.csv, name: code, columns: {young: [0-9, 10-19], old: 20+}}",
                        "contacts=[[1, 1], [1, 1]]");

        Scenario scenario = study.scenario();

        assertThat(scenario.regions().names()).containsExactly("001", "002", "Isle");
        assertThat(IntStream.range(0, 6).mapToDouble(scenario.initial()::sizeOf))
                .containsExactly(1500.0, 4500.0, 3.0, 3997.0, 0.0, 800.0);
        assertThat(scenario.initial().count(1, scenario.strata().part(0, 0))).isEqualTo(2.5);
        assertThat(study.warnings()).contains("people.csv:5", "is taken for a total");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "001,002,5\\n001,Ilse,5 | pairs.csv:3 | Did you mean \"Isle\"",
                "001,002,5\\n1,2,6 | pairs.csv:3 | given already, on line 2",
                "Isle,001,500\\nIsle,002,301 | pairs.csv:3 | Isle has more commuters than residents: 801 leave it, and 800",
                "001,002,-5 | pairs.csv:2 | cannot be -5",
                "001,002,5\\n002,001, | pairs.csv:3 | is missing"
            })
    void aFaultInTheCommutersHasItsLine(String rows, String place, String words) {
        assertThat(new TestScenario(THREE)
                        .file("pairs.csv", "home,work,n\n" + rows.replace("\\n", "\n") + "\n")
                        .set(PAIRS)
                        .error())
                .contains(place, words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "regions.local.1.beta=0.2 | Names are text. Did you mean \"001\"",
                "regions.local.002.bta=0.2 | no parameter \"bta\"",
                "regions.local.002.beta.R0=2 | one region cannot ask for its own",
                "regions.local.Isle.initial.I=801 | the region Isle has 800",
                "regions.local.001.initial.S=6000 | the other compartments leave 5990",
                "regions.people.Ilse=5 | regions.people has no \"Ilse\"",
                "regions.people={all: 5} | is reserved",
                "regions.time_away=33 | write 0.33"
            })
    void aWrongValueIsRefused(String change, String words) {
        assertThat(new TestScenario(THREE).set(change).error()).contains(words);
    }

    @Test
    void aLocalValueReplacesTheRegionsPartAndWhatItLeavesOpenFollowsTheScenario() {
        Scenario scenario = new TestScenario(THREE)
                .set(
                        "initial={I: 108, S: 10692}",
                        "beta={schedule: {start: 0.3, 5: 0.2}}",
                        "regions.local.002.beta.10=0.9",
                        "regions.local.Isle={initial: {R: 8}, parameters: {gamma: 0.5}}")
                .scenario();

        assertThat(scenario.initial().counts()).containsExactly(5990, 3960, 784, 10, 40, 8, 0, 0, 8);
        assertThat(scenario.parametersOn(7)).containsExactly(0.2, 0.2, 0.2, 0.1, 0.1, 0.5);
        assertThat(scenario.parametersOn(10)).containsExactly(0.2, 0.9, 0.2, 0.1, 0.1, 0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start | 0.9 0.9 0.2 0.2 0.1",
                "3 | 0.3 0.9 0.2 0.2 0.1",
                "5 | 0.3 0.3 0.9 0.9 0.1",
                "7 | 0.3 0.3 0.2 0.9 0.1"
            })
    void onePeriodOfARegionEndsWhereTheScenariosDoesHoweverItIsSet(String period, String expected) {
        String address = "regions.local.002.beta." + period;
        String schedule = "beta={schedule: {start: 0.3, 5: 0.2}}";
        Scenario written = new TestScenario(THREE)
                .set(schedule, address + "=0.9", "beta.9=0.1")
                .scenario();
        Scenario varied = new TestScenario(THREE)
                .set(schedule)
                .plan()
                .with(Address.of(address), 0.9)
                .with(Address.of("beta.9"), 0.1)
                .scenario();
        Scenario resolved = new TestScenario(YamlEditor.spell(ResolvedScenario.of(written))).scenario();

        assertThat(List.of(written, varied, resolved))
                .allSatisfy(scenario -> assertThat(IntStream.of(0, 3, 5, 7, 9)
                                .mapToObj(day -> String.valueOf(scenario.parametersOn(day)[1])))
                        .containsExactly(expected.split(" ")));
    }

    @Test
    void oneGroupOfARegionKeepsItsValueWhileTheOthersFollowTheScenariosPeriods() {
        Scenario scenario = new TestScenario(
                        TestScenario.TWO_GROUPS.replace("initial", "regions: {people: {a: 500, b: 500}}\ninitial"))
                .set(
                        "beta={schedule: {start: 0.3, 5: 0.2, 9: 0.1}}",
                        "regions.local.a.beta.old=0.7",
                        "regions.local.b.beta.start=0.8",
                        "regions.local.b.beta.7.old=0.6")
                .scenario();

        assertThat(scenario.parametersOn(0)).startsWith(0.3, 0.7, 0.8, 0.8);
        assertThat(scenario.parametersOn(7)).startsWith(0.2, 0.7, 0.2, 0.6);
        assertThat(scenario.parametersOn(9)).startsWith(0.1, 0.7, 0.1, 0.1);
    }

    @Test
    void changedLocalValuesAreWrittenBackAndTheResolvedScenarioGivesTheSameRun() {
        TestScenario study =
                new TestScenario(THREE).set("regions.local.001.initial.I=30", "regions.local.002.beta.10=0.9");

        String rewritten = ScenarioRewriter.of(study.read(), List.of());

        assertThat(rewritten).contains("001: {initial.I: 30}", "002: {beta.10: 0.9}");
        assertThat(new TestScenario(rewritten).series("I")).isEqualTo(study.series("I"));
        assertThat(new TestScenario(YamlEditor.spell(ResolvedScenario.of(study.scenario()))).series("I"))
                .isEqualTo(study.series("I"));
    }

    @Test
    void rowsGoToTheirRegionsAndAWarningIsToldOnce() {
        TestScenario study = new TestScenario(THREE)
                .file("cases.csv", "day,area,n\n1,2,3\n1,1,4\n2,2,-1\n2,1,-2\n3,1,7\n")
                .set("observations={series: new_I, file: cases.csv, column: n, by_region: area}");

        Scenario scenario = study.scenario();

        assertThat(scenario.observations())
                .map(observed -> scenario.strata().title(observed.part()) + " "
                        + observed.data().value(0))
                .containsExactly("001 4.0", "002 3.0");
        assertThat(study.warnings())
                .containsOnlyOnce("negative count")
                .contains("likewise in 1 other region", "cases.csv:2: note");
    }

    @Test
    void aScriptsOwnWordsWinAndABrakeThatSomeRegionsNeverNeedIsNoAlarm() {
        TestScenario own = new TestScenario(THREE).script("""
                daily { record 'sum', travel(1) + region(2) + regions }
                travel = { it + 1 }
                regions = 10
                def region(x) { 100 * x }
                """);
        TestScenario brake = new TestScenario(THREE)
                .script(
                        "regions.each { r -> lockdown regions: [r], reduce: 0.5, when: { region(r).I > inputs.level } }");

        assertThat(own.series("sum")).containsOnly(212);
        assertThat(brake.set("inputs.level=100").warningsOfRun()).isEmpty();
        assertThat(brake.set("inputs.level=1e6").warningsOfRun()).containsOnlyOnce("policy.groovy:1: warning");
    }

    @Test
    void geoJsonAndTopoJsonGiveTheSameShapesAndARegionWithoutOneIsWarnedOf() {
        TestScenario geo = mapped("{\"type\": \"FeatureCollection\", \"features\": ["
                + square("1", "[[10,40],[11,40],[11,41],[10,41],[10,40]]") + ","
                + square("2.0", "[[11,40],[13,40],[13,41],[11,41],[11,40]]") + "," + square("\"elsewhere\"", "[]")
                + "]}");
        TestScenario topo = mapped("""
                {"type": "Topology", "transform": {"scale": [0.5, 0.25], "translate": [10, 40]},
                 "arcs": [[[2,0],[0,4]], [[2,4],[-2,0],[0,-4],[2,0]], [[2,0],[4,0],[0,4],[-4,0]]],
                 "objects": {"coast": {"type": "Polygon", "arcs": [[1, 2]]}, "areas": {"type": "GeometryCollection", "geometries": [
                   {"type": "Polygon", "id": "001", "arcs": [[0, 1]]}, {"type": "MultiPolygon", "id": "002", "arcs": [[[2, -1]]]}]}}}
                """);

        for (TestScenario study : List.of(geo, topo)) {
            assertThat(study.scenario().shapes().shapes().values())
                    .map(shape -> shape.getArea() + " " + shape.getCentroid())
                    .containsExactly("1.0 POINT (10.5 40.5)", "2.0 POINT (12 40.5)");
            assertThat(study.warnings()).contains("no shape for 1 region: Isle");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[[0,0],[1,1],[0,0]] | a ring has 3 points",
                "[[0,0],[1,0],[1,1],[0,1]] | does not end where it begins",
                "[[0,0],[1,\"x\"],[1,1],[0,0]] | not a pair of numbers",
                "[0,0] | not in lists",
                "[[0,0],[1,0] | not GeoJSON or TopoJSON"
            })
    void aBrokenShapeHasItsLine(String ring, String words) {
        assertThat(mapped("{\"type\": \"FeatureCollection\", \"features\": [\n" + square("\"Isle\"", ring) + "]}")
                        .error())
                .contains("map.json:2", words);
    }

    @Test
    void featuresOnLinesOfTheirOwnAreRefusedAndNotCutToTheFirst() {
        String ring = "[[0,0],[1,0],[1,1],[0,0]]";
        assertThat(mapped(square("\"north\"", ring) + "\n" + square("\"south\"", ring))
                        .error())
                .contains("map.json:2", "one FeatureCollection");
    }

    @Test
    void aSpreadsheetsErrorInTheFirstRowIsNoUnitAndATableWithoutPairsIsWarnedOf() {
        assertThat(new TestScenario(THREE)
                        .file("pairs.csv", "home,work,n\nnorth,south,#DIV/0!\nsouth,north,5\n")
                        .set(PAIRS)
                        .error())
                .contains("pairs.csv:2", "#DIV/0!");
        assertThat(new TestScenario(THREE)
                        .file("pairs.csv", "home,work,n\n")
                        .set(PAIRS)
                        .warnings())
                .contains("nobody commutes");
    }
}
