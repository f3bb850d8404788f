package cordon.app.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.analysis.inference.FitResults;
import cordon.app.TaskListener;
import cordon.app.TaskSettings;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptCheckpointsTest {
    private static final String SCENARIO = """
            model: {compartments: [S, I], flows: [{from: S, to: I, rate: beta * force(I)}]}
            days: 20
            population: 1000
            initial: {I: 10}
            parameters: {beta: 0.1}
            observations: [{series: I, values: {5: 27, 10: 69, 15: 169}}]
            fit: {parameters: {beta: [0, 1]}, draws: 200}
            """;

    @Test
    void aStoppedFitGoesOnFromItsCheckpointToTheSameEnd(@TempDir Path study, @TempDir Path folder) throws IOException {
        ScenarioFile file =
                ScenarioFile.read(Files.writeString(study.resolve("scenario.yaml"), SCENARIO), PluginRegistry.of());
        FitTask task = FitTask.of(file, false, new TaskSettings(1, Duration.ofSeconds(30), "", TaskListener.NONE));
        AtomicInteger whole = new AtomicInteger();
        FitResults straight = task.compute((status, best) -> whole.incrementAndGet());
        assertThatThrownBy(() -> task.compute(folder, (status, best) -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(folder).isNotEmptyDirectory();

        AtomicInteger rest = new AtomicInteger();
        FitResults resumed = task.compute(folder, (status, best) -> rest.incrementAndGet());
        assertThat(rest.get()).isLessThan(whole.get());
        assertThat(resumed.draws().of(7)).isEqualTo(straight.draws().of(7));
        assertThat(folder).isEmptyDirectory();
    }
}
