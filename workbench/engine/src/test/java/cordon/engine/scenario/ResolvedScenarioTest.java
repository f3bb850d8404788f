package cordon.engine.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.io.output.JsonFile;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ResolvedScenarioTest {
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
}
