package cordon.app.bench;

import cordon.analysis.RunTiming;
import cordon.app.RunRecord;
import cordon.app.Task;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.time.Duration;

/** Times warm runs of a scenario's baseline, for so long after as long a warm-up. */
public record BenchTask(Experiment experiment, Duration duration) implements Task<RunTiming> {
    public static BenchTask of(ScenarioFile file, Duration duration, TaskSettings settings) {
        Experiment experiment = settings.prepare(file);
        settings.listener().warn(experiment.warnings());
        return new BenchTask(experiment, duration);
    }

    @Override
    public ScenarioFile file() {
        return experiment.file();
    }

    @Override
    public TaskOutput<RunTiming> fill(ResultFolder folder) throws IOException {
        RunTiming timing = RunTiming.measure(experiment.baseline(), duration);
        JsonFile.write(folder.file("bench.json"), timing.content());
        return new TaskOutput<>(timing, experiment.warnings(), RunRecord.of(file(), experiment.warnings()));
    }
}
