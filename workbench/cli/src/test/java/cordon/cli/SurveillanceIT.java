package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The agencies' own files, against the check values that come with them. */
class SurveillanceIT {
    private static final Path DATA = Outputs.ROOT.resolve("../shared/data/surveillance");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            new_I | dpc-covid19-ita-andamento-nazionale.csv          | column: nuovi_positivi, from: 2020-03-01, until: 2020-04-01 | 104,664
            new_I | jhu_time_series_covid19_deaths_global_sample.csv | where: {Country/Region: 'Korea, South'}, cumulative: true  | 33,929
            new_I | rki_Nowcasting_Zahlen_csv.csv                    | column: Sch\u00e4tzer_Neuerkrankungen                       | 2,411,556
            cum_R | isciii_agregados.csv                             | column: PCR+, sum: true, from: 2020-05-20                  | 233,037
            cum_R | isciii_agregados.csv                             | column: Fallecidos, where: {CCAA: MD}, from: 2020-05-20    | 8,931
            new_I | ecdc_case_distribution_sample.csv                | column: deaths, where: {geoId: ES}                         | 28,385
            new_I | ecdc_case_distribution_2020-04-24.xlsx           | column: cases, sum: true                                   | 2,668,135
            """)
    void anUneditedFileGivesItsOwnTotal(String series, String file, String keys, String total, @TempDir Path folder)
            throws IOException {
        assumeTrue(Files.exists(DATA.resolve(file)), "the public data is not here");
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{model: sir, start: 2019-12-01, days: 2000, population: 9, observations: {series: " + series
                        + ", file: " + file + ", " + keys + "}}");
        Outputs check = Outputs.of("check", scenario, "--data", DATA);
        assertThat(check.out()).as(check.err()).contains("summing to " + total + "\n");
    }
}
