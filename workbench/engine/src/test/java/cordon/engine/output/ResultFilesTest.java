package cordon.engine.output;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.app.RunRecord;
import cordon.engine.Experiment;
import cordon.engine.ExperimentRunner;
import cordon.engine.TestScenario;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.ResolvedScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ResultFilesTest {
    private static List<String> lines(TestScenario study, String file) throws IOException {
        Experiment experiment = study.experiment();
        try (ResultFolder folder = ResultFolder.open(study.path("out"), List.of())) {
            ExperimentResults results;
            try (RunTables tables = new RunTables(folder, experiment, true)) {
                results = new ExperimentRunner(experiment, 1).run(tables);
                tables.finish(results);
            }
            folder.commit(RunRecord.of(results));
        }
        return Files.readAllLines(study.path("out").resolve(file));
    }

    @Test
    void theTrajectoryHasEachGroupAndThenAll() throws IOException {
        assertThat(lines(
                        new TestScenario(TestScenario.TWO_GROUPS).set("days=0", "start=2020-03-01", "beta=0"),
                        "trajectory.csv"))
                .containsExactly(
                        "variant,replicate,day,date,group,S,I,R,new_S,new_I,new_R,new_infections,cum_S,cum_I,cum_R,cum_infections,Rt",
                        "baseline,1,0,2020-03-01,young,59970,30,0,0,0,0,0,0,0,0,0,",
                        "baseline,1,0,2020-03-01,old,19990,10,0,0,0,0,0,0,0,0,0,",
                        "baseline,1,0,2020-03-01,all,79960,40,0,0,0,0,0,0,0,0,0,0");
    }

    @Test
    void aRatioWithNothingBelowTheLineIsEmpty() throws IOException {
        assertThat(lines(new TestScenario(TestScenario.SIR).set("population=0", "initial={}"), "metrics.csv"))
                .containsExactly(
                        "variant,replicate,group,peak_S,peak_day_S,final_S,total_S,peak_I,peak_day_I,final_I,total_I,peak_R,peak_day_R,final_R,total_R,total_infections,attack_rate,recovered_share,R0",
                        "baseline,1,all,0,0,0,0,0,0,0,0,0,0,0,0,0,,,");
    }

    @Test
    void aNameStaysTextInASpreadsheet() throws IOException {
        assertThat(lines(
                        new TestScenario(TestScenario.SIR)
                                .script("lockdown name: '=SUM(1, \"2\")', from: 3, reduce: 0.5"),
                        "interventions.csv"))
                .containsExactly("variant,replicate,name,from,until", "baseline,1,\"'=SUM(1, \"\"2\"\")\",3,121");
    }

    @Test
    void aNegativeObservationIsKeptButNotUsed() throws IOException {
        assertThat(lines(
                        new TestScenario(TestScenario.SIR)
                                .set("initial={}", "observations=[{series: I, values: {1: -2, 2: NA, 3: 0}}]"),
                        "observations.csv"))
                .containsExactly(
                        "series,group,day,date,observed,expected,used", "I,all,1,,-2,0,false", "I,all,3,,0,0,true");
    }

    @Property(tries = 300, seed = "4")
    void numbersKeepFullPrecision(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L & 0x7fefffffffffffffL);
        assertThat(Double.parseDouble(CsvWriter.spell(value))).isEqualTo(value);
    }

    @Test
    void theResolvedScenarioGivesTheSameRun() throws IOException {
        TestScenario study = new TestScenario(TestScenario.TWO_GROUPS)
                .set(
                        "start=2020-03-01",
                        "run_up=4",
                        "beta.10.old=0.01",
                        "parameters.gamma=0.2",
                        "contacts={home: [[3, 1], [3, 3]], school: [[6, 0], [0, 1]]}");
        JsonFile.write(study.path("resolved.json"), ResolvedScenario.of(study.scenario()));
        assertThat(new TestScenario(Files.readString(study.path("resolved.json"))).series("I"))
                .isEqualTo(study.series("I"));
    }

    @Test
    void theRecordHasTheHashOfEveryInput() throws IOException {
        // The hash of the empty text, from FIPS 180-4's test vectors.
        assertThat(String.join("\n", lines(new TestScenario(TestScenario.SIR).script(""), "run.json")))
                .contains("policy.groovy\" : \"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\"");
    }
}
