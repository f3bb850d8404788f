package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Wording;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Day 0 is Thursday 1 January 2015. ISO week 2 of that year ends on day 10, and MMWR week 2 on day 16. */
class PublishedDataTest {
    private static TestScenario observing(String keys, String rows) {
        return new TestScenario(
                        "model: sir\nstart: 2015-01-01\ndays: 800\npopulation: {0-19: 600, 20+: 200}\ncontacts: [[1, 1], [1, 1]]\nobservations:\n  - {series: new_I, file: t, "
                                + keys + "}\n")
                .file("t", rows.replace('~', '\n'));
    }

    /** Spells each value as its first day, its last day and itself. */
    private static String values(TestScenario scenario) {
        return scenario.scenario().observations().stream()
                .map(Observation::data)
                .map(data -> IntStream.range(0, data.size())
                        .mapToObj(p -> (data.span(p) > 1 ? data.day(p) - data.span(p) + 1 + ".." : "") + data.day(p)
                                + "=" + Wording.number(data.value(p)))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" / "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
column: n, weeks: iso                  # Year,Week,n~2015,2,4~2015,53,1           # 4..10=4 361..367=1
column: n, weeks: mmwr                 # year_week,n~2015-02,4                    # 10..16=4
column: n                              # epiweek,n~201502,4                       # 10..16=4
column: n                              # MMWR_YEAR,MMWR_WEEK,n~2015,2,4           # 10..16=4
column: n, weeks: mmwr, per: week      # t,n~2015-W02,4                           # 10..16=4
column: n, dated: start                # t,n~2015-KW02,4                          # 4..10=4
column: n, dated: start, per: week     # t,n~2015-W02,4                           # 4..10=4
dated: start, per: week                # p,2015-W02,2015-W03~A,4,5                # 4..10=4 11..17=5
column: n, dated: start, per: 14       # t,n~2015-KW02,4                          # 4..17=4
count: rows, last_date: 2015-01-06     # date~2015-01-03~2015-01-03               # 2=2 3=0 4=0 5=0
count: rows, per: week, last_date: 20  # date~2015-01-06                          # 4..10=1 11..17=0
column: n, absent: zero, last_date: 4  # day,n~2,7                                # 2=7 3=0 4=0
column: n, weeks: iso, date: [a, b]    # a,b,n~2015,2,4                           # 4..10=4
column: n, weeks: iso, year: 2015      # week,n~53,4~1,2                          # 361..367=4 368..374=2
column: n, weeks: iso, year: 2016      # week,n~1,2~53,4                          # 361..367=4 368..374=2
column: n, weeks: iso, year: 2015, sum: true # p,week,n~A,53,4~A,1,2~B,53,1~B,1,7 # 361..367=5 368..374=9
column: n, date: week                  # week,n~1,4~2,3                           # 1..7=4 8..14=3
column: n, date: week, per: week       # week,n~6,4~13,3                          # 0..6=4 7..13=3
column: n                              # year,month,n~2015,Feb,4~2015,3,2         # 31..58=4 59..89=2
column: n, cumulative: true            # m,n~Dec 2014,4~Jan 2015,9                # 0..30=5
column: n, per: month                  # date,n~2015-02-01,4                      # 31..58=4
column: n, per: 3, dated: start        # day,n~4,4                                # 4..6=4
column: n, per: report                 # day,n~1,9~2,NA~4,4~5,1                   # 2..4=4 5=1
column: n, absent: zero, where: {p: A} # p,day,n~B,1,1~A,2,4~A,3,NA~A,4,~B,5,1    # 1=0 2=4 4=0 5=0
absent: zero, where: {p: B}            # p,Woche~,2015-KW02,2015-KW03~A,1,2~B,,   # 4..10=0 11..17=0
count: rows                            # id,onset~a,2015-01-04~b,2015-01-02~c,2015-01-04 # 1=1 2=0 3=2
count: rows                            # onset~2015-01-02~2015-01-03~2015-01-03   # 1=1 2=2
count: rows, per: week, weeks: mmwr    # id,onset~a,2015-01-06~b,2015-01-10~c,2015-01-19 # 3..9=2 10..16=0
count: rows, per: 2                    # id,day~a,2~b,3~c,4                       # 1..2=1 3..4=2
count: rows, by: age                   # day,age~1,19.9~1,6 months~1,20~2,85+     # 1=2 2=0 / 1=1 2=1
column: n, sum: true, where: {p: {not: [C, D]}} # p,day,n~A,1,4~B,1,1~C,1,9~D,1,9 # 1=5
column: {number: 2}                    # 2015-01-02,4~2015-01-03,1                # 1=4 2=1
column: n                              # date,n~,persons~2015-01-02,4             # 1=4
column: women                          # date,cases,~,men,women~2015-01-02,4,7    # 1=7
""")
    void aValueCoversTheDaysThatItsTableMeans(String keys, String rows, String expected) {
        assertThat(values(observing(keys, rows))).isEqualTo(expected);
        assertThat(observing(keys, rows).warnings()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
column: n                              # year,week,n~2015,2,4           # weeks: iso
column: n, weeks: mmwr                 # year,week,n~2015,53,4          # t:2: the year 2015 has no MMWR week 53
column: n                              # week,n~52,4~1,2                # year:
column: n                              # t,n~2015-13,4                  # t:2: "2015-13" is not a month
column: n, per: month                  # day,n~1,4~2,2                  # two values in the month
column: n, by: a                       # day,a,n~1,15-24,4              # t:2: the ages "15-24" lie across
column: n, absent: zero, per: report   # day,n~1,4                      # cannot go with
column: n, count: rows                 # day,n~1,4                      # no column of values
column: {number: 9}                    # day,n~1,4                      # no column number 9
column: n, encoding: klingon           # day,n~1,4                      # no encoding
""")
    void whatIsInDoubtOrWrongIsRefused(String keys, String rows, String message) {
        assertThat(observing(keys, rows).error()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
seed # day,n~14,4~28,1~56,3~70,2                                                 # per: 14       # per: day
seed # date,n~2015-02-01,4~2015-03-01,1~2015-04-01,3~2015-05-01,2                # per: month    # per: month
seed # day,n~4,2~5,1~6,3~7,1~8,2~11,1~12,3~13,1~14,2~15,1~18,3~19,1~20,2~21,1~22,2 # per: report # absent: missing
seed # day,n~1,4~2,1~5,3~7,2                                                     # absent: zero  # absent: missing
per: week # week_start,n~2015-02-01,4                                            # dated: start  # dated: end
sum: true # p,day,n~A,1,400~B,1,590~X,1,1000~A,2,300~B,2,110~X,2,405             # where         # where: {p: X}
by: a # day,a,n~1,7,4~1,30,2~1,999,1                                             # where         # where: {a: {not: 999}}
""")
    void aDoubtShowsItsMendingAndAKeyEndsIt(String keys, String rows, String mending, String ending) {
        String given = "column: n" + (keys.equals("seed") ? "" : ", " + keys);
        assertThat(observing(given, rows).warnings())
                .containsOnlyOnce("warning")
                .contains(mending);
        assertThat(observing(given + ", " + ending, rows).warnings()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "North # North. # true",
                "U.S. # US # true",
                "A1 # \uff21\uff11 # true",
                "65+ # 65 # false",
                "1.5 # 15 # false",
                "0-4 # 04 # false"
            })
    void aLabelThatDiffersOnlyInPunctuationIsPointedOut(String wanted, String other, boolean warned) {
        assertThat(observing("column: n, where: {p: '" + wanted + "'}", "p;day;n~" + wanted + ";1;4~" + other + ";2;1")
                        .warnings()
                        .contains("punctuation"))
                .isEqualTo(warned);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, \u041a\u0430\u0437\u0430\u043d\u044c, true",
        "Shift_JIS, \u6771\u4eac, true",
        "windows-1250, Ma\u0142opolskie, true",
        "windows-1252, C\u00f4te d\u2019Azur \u2013 \u00e0 Orl\u00e9ans, false"
    })
    void anotherCodePageIsReadWhenNamedAndSuspectedWhenNot(String encoding, String place, boolean suspected) {
        byte[] file = ("p,day,n\n" + place + ",1,4\n").getBytes(Charset.forName(encoding));
        assertThat(values(observing("column: n, encoding: " + encoding + ", where: {p: " + place + "}", "")
                        .file("t", file)))
                .isEqualTo("1=4");
        assertThat(observing("column: n", "").file("t", file).warnings().contains("encoding"))
                .isEqualTo(suspected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
where: {p: B}, times: 1000 # p,age0,age10,age20,age30~A,1,1,1,1~B,0.5,1.25,2,3           # 1750 # 5000
where: {p: A}              # p,age20,age0,age10~A,7,1,2                                  # 3    # 7
            where: {p: A}              # p,0,10,20,30,40,Total~A,1,2,3,4,5,15                        # 3    # 12
sum: true                  # age,sex,n~0-19,M,1~,F,2~20+,M,3~,F,4                        # 3    # 7
column: n                  # age,n~0-19,3~0-9,1~10-19,2~20+,9~20-29,4~999,12             # 3    # 9
sum: false                 # n,band~5,0-19~7,20+                                         # 5    # 7
sum: false                 # age,n~Less than 1 year,1~1-19 years,2~20 years,3~21 years,:~Open-ended age class,4~Unknown,0 # 3 # 7
""")
    void aPublishedPopulationIsReadAsItIs(String keys, String rows, double young, double old) {
        TestScenario scenario =
                observing("", rows).set("observations=[]", "population={file: t, groups: [0-19, 20+], " + keys + "}");
        assertThat(List.of(
                        scenario.scenario().initial().size(0),
                        scenario.scenario().initial().size(1)))
                .containsExactly(young, old);
        assertThat(scenario.warnings()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"age,n~0-19,many~20+,7", "age,n~0-19,7~20+,many", "group,n~a,many~b,7", "group,n~a,7~b,many"})
    void aCellThatIsNoNumberIsNamedAsSuch(String rows) {
        assertThat(observing("", rows)
                        .set("observations=[]", "population={file: t}")
                        .error())
                .contains("\"many\" is not a number");
    }

    @Property(tries = 200, seed = "15")
    void isoWeeksAreThoseOfTheJdk(@ForAll @IntRange(max = 60_000) int days) {
        LocalDate date = LocalDate.of(1900, 1, 1).plusDays(days);
        String week = date.get(IsoFields.WEEK_BASED_YEAR) + "," + date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
        Scenario scenario = observing("column: n, weeks: iso", "year,week,n~" + week + ",1")
                .set("start=" + date.minusDays(7))
                .scenario();
        assertThat(scenario.observations().get(0).data().day(0))
                .isEqualTo(7 + 7 - date.getDayOfWeek().getValue());
    }

    @Test
    void theQuietDaysAfterALineListAreAskedAboutAndNeverPassWhatWasKnown() {
        String cases = "date~2015-01-03";
        assertThat(observing("count: rows", cases).warnings()).isEmpty();
        assertThat(observing("count: rows, until: 31", cases).warnings())
                .contains("taken as unknown", "last_date: 2015-01-31");
        assertThat(observing("count: rows", cases).set("as_of=30").warnings()).contains("taken as unknown");
        assertThat(observing("count: rows, last_date: 2", cases).set("as_of=30").warnings())
                .isEmpty();
        assertThat(values(observing("count: rows, last_date: 30", cases).set("as_of=3")))
                .isEqualTo("2=1 3=0");
        assertThat(observing("column: n, last_date: 30", "day,n~1,2").error()).contains("Add absent: zero");
    }

    @Test
    void rowsOfOneGroupThatCountUnlikeThingsAreWarnedOf() {
        String rows = "day,age,%s,n~1,5,a,2~1,5,b,3~1,40,a,1~1,40,b,1";
        assertThat(observing("column: n, by: age", rows.formatted("Indicator")).warnings())
                .contains("differ under \"Indicator\"", "where: {Indicator: b}");
        assertThat(observing("column: n, by: age, sum: true", rows.formatted("Indicator"))
                        .warnings())
                .isEmpty();
        assertThat(observing("column: n, by: age", rows.formatted("Sex")).warnings())
                .isEmpty();
    }

    @Test
    void aTotalThatLacksAPartIsNotMendedByAZero() {
        assertThat(observing("column: n, sum: true, cumulative: true", "day,p,n~1,a,0~1,b,0~2,a,4~2,b,NA~3,a,5~3,b,9")
                        .warnings())
                .contains("Those totals lack that part")
                .doesNotContain("absent");
    }
}
