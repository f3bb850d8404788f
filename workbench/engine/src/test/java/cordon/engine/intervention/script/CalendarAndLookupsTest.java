package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The counts are read off a calendar of 2021, which began on a Friday and so has 53 of them. */
class CalendarAndLookupsTest {
    private static TestScenario in2021(String code) {
        return new TestScenario(TestScenario.SIR)
                .set("start=2021-01-01", "days=364")
                .script("import java.time.*\ndaily { record 'x', { " + code + " }() }");
    }

    private static double sum(String code) {
        return Arrays.stream(in2021(code).series("x")).sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date.month in 11..2                                            | 120
            date.month in 2..11                                            | 303
            date.month !in 11..2                                           | 245
            date.month in 11..<2                                           | 92
            date.month in 11<..2                                           | 90
            date.month in 1..<13                                           | 365
            date.month in 'November'..'February'                           | 120
            date.month in 'NOVEMBER'..2                                    | 120
            date.month in Month.NOVEMBER..Month.FEBRUARY                   | 120
            date.month in [12..1, 7]                                       | 93
            (11..2).contains(date.month)                                   | 120
            def winter = 11..2; date.month in winter                       | 120
            def winter = 11..<2; date.month in winter                      | 92
            def from = 11; date.month in from..2                           | 120
            def off = 'FRIDAY'..'MONDAY'; date.dayOfWeek in off            | 209
            def off = DayOfWeek.FRIDAY..<DayOfWeek.MONDAY; date.dayOfWeek in off | 157
            date.dayOfWeek in 'FRIDAY'..'MONDAY'                           | 209
            date.dayOfWeek in 5..1                                         | 209
            date.dayOfWeek in 6..6                                         | 52
            switch (date.month) { case 11..2: return 1; default: return 0 } | 120
            switch (date.dayOfWeek) { case 'SUNDAY'..'MONDAY' -> 1; default -> 0 } | 104
            date.dayOfWeek in [6, 7]                                       | 104
            date.dayOfWeek > 0                                             | 365
            date.monthValue in 3..5                                        | 92
            date.dayOfYear in 0..59                                        | 59
            date.dayOfMonth == 31                                          | 7
            day in 20..11                                                  | 10
            day in [11..20]                                                | 10
            [0, 5, 7][date.dayOfMonth] ?: 0                                | 144
            """)
    void aRangeOfMonthsOrWeekdaysGoesRoundAndOthersKeepTheirMeaning(String test, int days) {
        assertThat(sum(test)).isEqualTo(days);
        assertThat(in2021(test).warningsOfRun()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['2021-01-11': 5][date] ?: 0                                   | 5
            ['2021-1-11': 5].get(date) ?: 0                                | 5
            ['2021-01-11': 5].getOrDefault(date, 0)                        | 5
            ['2021-01-11': 5]?.getOrDefault(date - 7, 0)                   | 5
            def m = ['2021-01-11': 5]; m?[date + 1] ?: 0                   | 5
            def m = ['2021-01-11': 5].withDefault { 0 }; m[date]           | 5
            (['2021-01-11': 5] as TreeMap).getOrDefault(date, 0) as int    | 5
            (['2020-01-01': 0, '2021-12-01': 1] as TreeMap).floorEntry(date).value | 31
            ['2021-01-11': 0].containsKey(date)                            | 1
            date in ['2021-01-11': 0]                                      | 1
            date in ['2021-01-11': false]                                  | 0
            ['2021-01-11': 0].keySet().contains(date)                      | 1
            date in '2021-01-11 2021-02-11'.split()                        | 2
            ['x', '2021-01-11'].indexOf(date) == 1                         | 1
            ['2021-01-11', '2021-01-11'].count(date)                       | 2
            ['2021-01-11'].containsAll([date])                             | 1
            (['2021-01-11'] - date).isEmpty()                              | 1
            [a: '2021-01-11'].containsValue(date)                          | 1
            [(LocalDate.of(2021, 1, 11)): 1]['2021-01-11']                 | 365
            [2: 1][date.month] ?: 0                                        | 28
            [February: 1, other: 0].getOrDefault(date.month, 0)            | 28
            [FRIDAY: 1].get(date.dayOfWeek) ?: 0                           | 53
            [(Month.FEBRUARY): 1][date.monthValue] ?: 0                    | 28
            def k = 1; "phase$k" in ['phase1']                             | 365
            def k = 1; 'phase1' in ["phase$k"]                             | 365
            def k = 1; 'phase1' in (["phase$k"] as Set)                    | 365
            def k = 1; ["phase$k": 1]['phase1']                            | 365
            def k = 1; [phase1: 1].get("phase$k")                          | 365
            def k = 1; ['phase1'].contains("phase$k")                      | 365
            [1: 1][Math.round(1.2)]                                        | 365
            [1: 1][2 / 2]                                                  | 365
            [0.5: 1][1 / 2]                                                | 365
            [1: 1][day / 7] ?: 0                                           | 1
            def m = [1: 5]; m[2 / 2] += 1; m[1L]++; m.size() * m[1]        | 2555
            def m = [a: 2_000_000_000]; m['a'] += 2_000_000_000; m.a > 0   | 365
            ['class': 1]['class']                                          | 365
            [[1], [2]]*.contains(1) == [true, false]                       | 365
            [[1, 2], [3]]*.sum() == [3, 3]                                 | 365
            'abc'.contains('b')                                            | 365
            """)
    void everyWayOfLookingFindsWhatIsEqual(String lookup, int total) {
        assertThat(sum(lookup)).isEqualTo(total);
        assertThat(in2021(lookup).warningsOfRun()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            date.dayOfWeek in [0, 6]                                # 52  # Monday is 1, and Sunday is 7
            def off = [6, 0]; off.contains(date.dayOfWeek)          # 52  # Sunday is 7
            0 == date.dayOfWeek                                     # 0   # Sunday is 7
            date.dayOfWeek != 0                                     # 365 # Sunday is 7
            date.dayOfWeek in 0..4                                  # 208 # Sunday is 7
            date.dayOfWeek.value == 0                               # 0   # Sunday is 7
            date.getDayOfWeek().getValue() in [0, 6]                # 52  # Sunday is 7
            [0: 1, 6: 1][date.dayOfWeek] ?: 0                       # 52  # Sunday is 7
            switch (date.month) { case 0: return 1; default: return 0 } # 0 # January is 1
            date.monthValue == 13                                   # 0   # December is 12
            date.monthValue in 11..2                                # 303 # date.month in 11..2
            def m = date.monthValue; m in 11..2                     # 303 # holds from 2 to 11
            switch (date.monthValue) { case 11..2: return 1; default: return 0 } # 303 # downwards
            date.dayOfYear in 330..60                               # 271 # downwards
            date.dayOfMonth in 25..5                                # 252 # downwards
            date in '2021-01-31'..'2021-01-01'                      # 31  # Check the years
            date.dayOfWeek == 'SATURDAY' || 'SUNDAY'                # 365 # in ['SATURDAY', 'SUNDAY']
            date.month == 1 || 2                                    # 365 # the value 2 stands alone
            5 && day == 1                                           # 1   # the value 5 stands alone
            date.month == Month.MAY || Month.JUNE                   # 365 # Month.JUNE stands alone
            [Feb: 1][date.month] ?: 0                               # 0   # "FEBRUARY"
            ['11/01/2021': 1].getOrDefault(date, 0)                 # 0   # is not a date
            ['2021-01-11': 1][day] ?: 0                             # 0   # Use date in place of day
            [10: 1][date] ?: 0                                      # 0   # Use day in place of date
            [MAY: 1][date.monthValue] ?: 0                          # 0   # Look up date.month
            """)
    void aTestThatCannotMeanWhatItSaysRunsAsWrittenWithAWarning(String test, int days, String mending) {
        assertThat(sum(test)).isEqualTo(days);
        assertThat(in2021(test).warningsOfRun())
                .startsWith("policy.groovy:2: warning")
                .contains(mending);
    }

    @ParameterizedTest
    @ValueSource(strings = {"day == 1 || true", "day == 1 || day == 2", "def on = 1; on && day > 2", "(null ?: 3) > 2"})
    void ordinaryConditionsGetNoWarning(String test) {
        assertThat(in2021(test).warningsOfRun()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "random.nextInt(2_000_000) < 2_000_000",
                "random.nextInt(N) < N",
                "(0.1..0.5).step(0.1).size() == 5",
                "(0.1..<0.5).step(0.1).size() == 4",
                "(0.1..0.3).by(0.1).size() == 3",
                "(0..1).step(0.25).sum() == 2.5",
                "(0..10).step(10 / 2) == [0, 5, 10]",
                "def n = 0; (0.1..0.5).step(0.2) { n++ }; n == 3",
                "def n = 0; 0.step(10, 2.5) { n += it }; n == 15",
                "[1, 2, 3].take(4 / 2) == [1, 2]",
                "date.plusDays(14 / 2) - date == 7",
                "LocalDate.of(2021, 6 / 2, 1) == '2021-03-01'",
                "List.of(*[day, 2]).size() == 2",
                "def list = [5, 6]; list.remove(0); list == [6]"
            })
    void aScriptsNumbersFitTheMethodsThatGroovysOwnWouldFit(String test) {
        assertThat(sum(test)).isEqualTo(365);
    }

    @Test
    void aFunctionThatTakesAnIntTakesAnyWholeNumber() {
        String script = "int half(int n) { n / 2 }\ndaily { record 'x', half(2_000_000) + half(8 / 2) }";
        assertThat(new TestScenario(TestScenario.SIR).script(script).series("x"))
                .containsOnly(1_000_002);
    }

    @Test
    void aFractionForAWholeNumberIsExplained() {
        assertThat(in2021("random.nextInt(5 / 2)").error()).contains("nextInt takes whole numbers", "Math.round");
    }

    @Test
    void anOptionsNameMayBeComputed() {
        String script = "def o = 'reduce'\nlockdown \"$o\": 1";
        assertThat(new TestScenario(TestScenario.SIR).script(script).series("cum_infections"))
                .containsOnly(0);
    }
}
