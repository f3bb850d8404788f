package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.observation.Observation;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.scenario.Scenario;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsOfTest {
    private static final String VERSIONS = """
            as_of,place,age,date,n
            2024-01-15,a,young,2024-01-13,1
            2024-01-15,a,old,2024-01-13,2
            2024-01-15,b,old,2024-01-13,10
            2024-01-22,a,young,2024-01-13,4
            2024-01-22,a,old,2024-01-13,3
            2024-01-22,a,old,2024-01-20,5
            2024-01-29,b,old,2024-01-13,20
            """;

    private static TestScenario observing(String keys, String table, String asOf) {
        return new TestScenario(TestScenario.SIR + "start: 2024-01-06\nobservations: {series: new_I, file: t.csv, "
                        + keys + "}\nas_of: " + asOf)
                .file("t.csv", table);
    }

    private static String values(TestScenario scenario) {
        return scenario.scenario().observations().stream()
                .map(Observation::data)
                .flatMap(data -> IntStream.range(0, data.size())
                        .mapToObj(point -> data.day(point) + "=" + Math.round(data.value(point))))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-14, ''",
        "2024-01-15, 7=13",
        "2024-01-28, 7=17 14=5",
        "2024-01-29, 7=27 14=5",
        "null, 7=27 14=5"
    })
    void theLatestKnownVersionOfEachValueCounts(String asOf, String expected) {
        assertThat(values(observing("column: n, per: week, where: {place: [a, b]}, sum: true", VERSIONS, asOf)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "per: week, 2024-01-17, 7=10, true",
        "'per: week, absent: zero', 2024-01-17, 7=10, true",
        "per: week, 2024-01-22, 7=10 14=30, false"
    })
    void aWeekThatWasPublishedBeforeItEndedIsLeftOut(String keys, String asOf, String expected, boolean noted) {
        TestScenario study = observing(
                "column: n, " + keys,
                "as_of,date,n\n2024-01-17,2024-01-13,10\n2024-01-17,2024-01-20,8\n2024-01-22,2024-01-20,30\n",
                asOf);

        assertThat(values(study)).isEqualTo(expected);
        assertThat(study.warnings().contains("t.csv:3")).isEqualTo(noted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        as_of,place,day,n~2,a,1,100~2,b,1,50~3,b,1,51                                  # this row of "a" is not counted # where: {place: {not: []}} # 1=151
        as_of,place,day,n~2,a,1,100~3,b,1,51                                           # this row of "a" is not counted # where: {place: {not: []}} # 1=151
        As of,day,n~2,1,100~3,1,101                                                    # Call that column as_of         # where: {As of: 3}         # 1=101
        as_of,day,n~2024-01-08 09:00,1,100~2024-01-08 17:00,1,101                      # Keep one version for each day  # where: {as_of: {not: []}} # 1=201
        """)
    void versionsThatASumMayTakeWronglyAreWarnedOfUntilTheirColumnIsNamed(
            String table, String words, String mending, String expected) {
        String keys = "column: n, date: day, sum: true";
        TestScenario mended = observing(keys + ", " + mending, table.replace('~', '\n'), "null");

        assertThat(observing(keys, table.replace('~', '\n'), "null").warnings()).contains(words);
        assertThat(mended.warnings()).doesNotContain("warning");
        assertThat(values(mended)).isEqualTo(expected);
    }

    @Test
    void wholeVersionsWithAStatusAreNoCauseForAWarning() {
        TestScenario study = observing(
                "column: n, sum: true",
                "as_of,place,status,day,n\n2,a,early,1,1\n2,b,final,1,2\n3,a,final,1,4\n3,b,final,1,2\n",
                "null");

        assertThat(values(study)).isEqualTo("1=6");
        assertThat(study.warnings()).doesNotContain("warning");
    }

    @Test
    void twoRowsOfTheLatestVersionAreAnErrorWithoutSum() {
        assertThat(observing("column: n, per: week, where: {place: a}", VERSIONS, "null")
                        .error())
                .contains("t.csv:6", "already has a row, on line 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            column: n, per: week, dated: start # date,n~2024-01-07,3~2024-01-14,4                       # 13 # 7=3
            column: n, per: week, dated: start # date,n~2024-01-07,3~2024-01-14,4                       # 14 # 7=3 14=4
            column: n, absent: zero            # day,n~1,3~3,4~9,1                                      # 8  # 1=3 2=0 3=4
            column: n                          # as_of,n~2024-01-07,3~2024-01-08,4                      # 1  # 1=3
            column: n                          # as_of,day,n~5,1,3~2,1,2~,3,7~,4,8                      # 3  # 1=2 3=7
            column: n, cumulative: true        # as_of,day,n~2,1,3~2,2,5~4,2,9                          # 3  # 2=2
            count: rows                        # date,as_of~2024-01-07,2024-01-08~2024-01-07,2024-01-09~2024-01-07,2024-01-12 # 3 # 1=2
            where: {p: a}                      # p,as_of,2024-01-07,2024-01-08~a,2024-01-08,1,2~a,2024-01-09,3,4~a,2024-01-20,5,6 # 3 # 1=3 2=4
            """)
    void eachShapeOfTableIsCut(String keys, String table, String asOf, String expected) {
        assertThat(values(observing(keys, table.replace('~', '\n'), asOf))).isEqualTo(expected);
    }

    @Test
    void aColumnOfThatNameWhichHoldsNoDatesIsRefusedOnlyWhenItMatters() {
        String table = "as_of,day,n\nfinal,1,3\n";
        assertThat(values(observing("column: n", table, "null"))).isEqualTo("1=3");
        assertThat(observing("column: n", table, "5").error())
                .contains("t.csv:2", "\"final\" under as_of is not a date");
    }

    @Test
    void typedValuesAndSurveysAreCut() {
        assertThat(values(new TestScenario(TestScenario.SIR)
                        .set(
                                "observations=[{series: I, values: {2: 5, 4: 6}}, {series: R, survey: {day: 4, share: 0.2, low: 0.1, high: 0.3}}]",
                                "as_of=3")))
                .isEqualTo("2=5");
    }

    @Test
    void aSchedulesLastKnownValueHoldsAndIsNotDrawnTowardALaterOne() {
        Scenario scenario = new TestScenario(TestScenario.SIR)
                .file("b.csv", "day,b\n0,0.2\n10,0.4\n20,0.8\n")
                .set("beta={schedule: {file: b.csv, column: b, interpolate: true}}", "as_of=19")
                .scenario();
        assertThat(IntStream.of(5, 15, 30)
                        .mapToDouble(day -> scenario.parametersOn(day)[0])
                        .toArray())
                .containsExactly(new double[] {0.3, 0.4, 0.4}, within(1e-12));
    }

    @Test
    void aScriptsTableLosesItsLaterRowsUnlessTheyWereAnnounced() {
        Function<String, TestScenario> planned =
                table -> new TestScenario(TestScenario.SIR + "start: 2024-01-01\nas_of: 2024-01-20")
                        .file("plan.csv", table)
                        .script("table('plan.csv').each { lockdown from: it.first, days: 3, reduce: 0.5 }");
        TestScenario plain = planned.apply("first\n2024-01-11\n2024-01-31\n");
        assertThat(plain.plan().run(1).periods())
                .extracting(InterventionPeriod::from)
                .containsExactly(10);
        assertThat(plain.warnings()).contains("without its 1 later row", "add a column as_of");
        TestScenario announced = planned.apply("first,as_of\n2024-01-11,2024-01-25\n2024-01-31,2024-01-15\n");
        assertThat(announced.plan().run(1).periods())
                .extracting(InterventionPeriod::from)
                .containsExactly(30);
        assertThat(announced.warnings()).isEmpty();
    }

    @Test
    void aScenarioWithAForecastAndNoLastDayEndsAtItsHorizon() {
        assertThat(new TestScenario(TestScenario.SIR.replace("days: 120", "forecast: {horizon: 10}"))
                        .set("observations={series: I, values: {2: 5, 4: 6}}", "variants={long: {days: 99}}")
                        .read()
                        .variants())
                .extracting(variant -> variant.calendar().lastDay())
                .containsExactly(14, 14);
    }

    @Test
    void anOnlyObservationIsAlsoTheFirst() {
        assertThat(values(observing("column: n", "day,n\n1,4\n2,5\n", "null").set("observations.1.until=2")))
                .isEqualTo("1=4");
    }
}
