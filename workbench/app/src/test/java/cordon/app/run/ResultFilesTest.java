package cordon.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
    private static final String SIR = """
            model:
              compartments: [S, I, R]
              infected: [I]
              flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: 0.1}]
            days: 120
            population: 100000
            initial: {I: 10}
            parameters: {beta: 0.3}
            """;

    @TempDir
    Path folder;

    private List<String> lines(String file, String... changes) throws IOException {
        ScenarioFile scenario = ScenarioFile.parse(
                SIR,
                folder.resolve("s.yaml"),
                PluginRegistry.of(),
                Stream.of(changes).map(ValueChange::parse).toList(),
                List.of());
        RunTask.of(scenario, RunOptions.DEFAULT, new TaskSettings(1, Duration.ofMinutes(1), "", TaskListener.NONE))
                .writeTo(folder.resolve("out"));
        return Files.readAllLines(folder.resolve("out").resolve(file));
    }

    private String script(String text) throws IOException {
        Files.writeString(folder.resolve("policy.groovy"), text);
        return "scripts=[policy.groovy]";
    }

    @Test
    void theTrajectoryHasEachGroupAndThenAll() throws IOException {
        assertThat(lines(
                        "trajectory.csv",
                        "population={young: 60000, old: 20000}",
                        "contacts=[[9, 1], [3, 4]]",
                        "initial.I=40",
                        "days=0",
                        "start=2020-03-01",
                        "beta=0"))
                .containsExactly(
                        "variant,replicate,day,date,group,S,I,R,new_S,new_I,new_R,new_infections,cum_S,cum_I,cum_R,cum_infections,Rt",
                        "baseline,1,0,2020-03-01,young,59970,30,0,0,0,0,0,0,0,0,0,",
                        "baseline,1,0,2020-03-01,old,19990,10,0,0,0,0,0,0,0,0,0,",
                        "baseline,1,0,2020-03-01,all,79960,40,0,0,0,0,0,0,0,0,0,0");
    }

    @Test
    void aRatioWithNothingBelowTheLineIsEmpty() throws IOException {
        assertThat(lines("metrics.csv", "population=0", "initial={}"))
                .containsExactly(
                        "variant,replicate,group,peak_S,peak_day_S,final_S,total_S,peak_I,peak_day_I,final_I,total_I,peak_R,peak_day_R,final_R,total_R,total_infections,attack_rate,R0",
                        "baseline,1,all,0,0,0,0,0,0,0,0,0,0,0,0,0,,");
    }

    @Test
    void aNameStaysTextInASpreadsheet() throws IOException {
        assertThat(lines("interventions.csv", script("lockdown name: '=SUM(1, \"2\")', from: 3, reduce: 0.5")))
                .containsExactly("variant,replicate,name,from,until", "baseline,1,\"'=SUM(1, \"\"2\"\")\",3,121");
    }

    @Test
    void aNegativeObservationIsKeptButNotUsed() throws IOException {
        assertThat(lines("observations.csv", "initial={}", "observations=[{series: I, values: {1: -2, 2: NA, 3: 0}}]"))
                .containsExactly(
                        "series,group,day,date,observed,expected,used", "I,all,1,,-2,0,false", "I,all,3,,0,0,true");
    }

    @Test
    void theRecordHasTheHashOfEveryInput() throws IOException {
        // The hash of the empty text, from FIPS 180-4's test vectors.
        assertThat(String.join("\n", lines("run.json", script(""))))
                .contains("policy.groovy\" : \"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\"");
    }
}
