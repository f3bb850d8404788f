package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.observation.Observation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
    private static TestScenario observing(String keys) {
        return new TestScenario(TestScenario.TWO_GROUPS
                + "start: 2020-03-01\nobservations:\n  - {series: new_I, file: cases.csv, " + keys + "}\n");
    }

    private static Map<Integer, Double> values(TestScenario study) {
        Observation observed = study.scenario().observations().get(0);
        return IntStream.range(0, observed.data().size())
                .boxed()
                .collect(Collectors.toMap(observed.data()::day, observed.data()::value));
    }

    @Test
    void theLikelihoodIsTheFullPoissonDensity() {
        TestScenario study = TestScenario.ofFlows("X", "X: 0", "to: X, total: 2.5")
                .set("observations=[{series: X, values: {1: 0, 2: 7, 4: 9, 5: -3, 99: 1}}]");
        double expected = new PoissonDistribution(2.5).logProbability(0)
                + new PoissonDistribution(5).logProbability(7)
                + new PoissonDistribution(10).logProbability(9);
        assertThat(study.run().baseline().logLikelihood().orElseThrow()).isCloseTo(expected, within(1e-9));
        assertThat(study.warnings()).contains("1 negative count");
    }

    @Test
    void anExpectedCountOfZeroIsFloored() {
        TestScenario study =
                new TestScenario(TestScenario.SIR).set("initial={}", "observations=[{series: I, values: {1: 1}}]");
        assertThat(study.run().baseline().logLikelihood().orElseThrow()).isCloseTo(Math.log(1e-10), within(1e-9));
    }

    @Test
    void columnsAreSummedAndAMissingPartIsNotZero() {
        TestScenario study = observing("columns: {old: [a, b]}")
                .file(
                        "cases.csv",
                        "date,a,b\n2020-02-29,9,9\n2020-03-02,1,2\n2020-03-03,5,NA\n2020-03-04,,\n2021-01-01,9,9\n");
        assertThat(values(study)).containsOnly(entry(1, 3.0));
        assertThat(study.scenario().observations().get(0).part()).isEqualTo(1);
        assertThat(study.warnings()).contains("cases.csv:4", "a + b is missing");
    }

    @Test
    void fromAndUntilMakeAWindow() {
        assertThat(values(observing("column: n, from: 2, until: 2020-03-05")
                        .file("cases.csv", "day,n\n1,1\n2,2\n3,3\n4,4\n")))
                .containsOnlyKeys(2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,cases\n2020-03-13,4\n2020-03-14,1010\n",
                "\uFEFF Cases ,date\r\n1010,2020-03-14T18:00:00\r\n\r\n4,2020-03-13T18:00:00\r\n",
                "Outbreak, 2020\n\nFecha;Cases;R\n13/03/2020;4;2,58\n14/03/2020;1.010;2,1\n;;\nSource: the ministry\n",
                "date\tcases\r3/13/20\t4\r3/14/20\t1010\r",
                "day,date,cases\n1,13 Mar 2020,4\n2,\"March 14, 2020\",1010",
                "Date,cases\n43903,4\n43904,1010",
                "date,cases\n20200313,4\n20200314,1010",
                "sep=;\nday;cases\n12;4\n13;1 010",
                "date,cases,rate\n2020-03-13,4,0.5\n2020-03-14,\"1,010\",0.7\n"
            })
    void everydayFormsOfATableGiveTheSameValues(String text) {
        assertThat(values(observing("column: cases").file("cases.csv", text)))
                .containsOnly(entry(12, 4.0), entry(13, 1010.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void anyUsualEncodingIsReadEvenWhenGzipped(String encoding) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("day,F\u00e4lle\n1,4\n".getBytes(Charset.forName(encoding)));
        }
        assertThat(values(observing("column: F\u00e4lle").file("cases.csv", packed.toByteArray())))
                .containsOnly(entry(1, 4.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,cases~01/03/2020,1~02/03/2020,2 | cases.csv:2     | date_format
            date;cases~2020-03-02;1.010          | cases.csv:2     | decimal
            date,cases~2020-03-02,1,010          | cases.csv:2     | 3 cells
            date,cases~2020-03-02,1~2020-03-02,2 | cases.csv:3     | already has a row
            date,cases~2020-03-02,1~2020-03-32,2 | cases.csv:3     | not a date
            day,month,cases~14,3,1               | scenario.yaml:9 | date: day
            date,cases,~2020-03-02,1,234,        | cases.csv:2     | 3 cells
            date,cases~2020-03-02,<5             | cases.csv:2     | not a number
            date,case~2020-03-02,1               | scenario.yaml:9 | Did you mean "case"
            a,b,cases~2020-03-02,2020-03-03,1    | scenario.yaml:9 | several columns of dates
            """)
    void aDoubtfulTableIsRefusedAndNotGuessed(String rows, String where, String says) {
        assertThat(observing("column: cases")
                        .file("cases.csv", rows.replace('~', '\n'))
                        .error())
                .contains(where, says);
    }

    @Test
    void optionsSettleTheDoubt() {
        assertThat(values(observing("column: cases, date_format: d/M/yyyy, decimal: ','")
                        .file("cases.csv", "date;cases\n02/03/2020;1.010\n")))
                .containsOnly(entry(1, 1010.0));
    }

    @Test
    void aDataFolderIsOneMorePlaceToLook() {
        TestScenario study = observing("column: n").file("elsewhere/cases.csv", "day,n\n1,4\n");
        assertThat(study.error()).contains("scenario.yaml:9", "there is no file cases.csv", "--data");
        assertThat(values(study.data("elsewhere"))).containsOnly(entry(1, 4.0));
    }
}
