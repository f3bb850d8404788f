package cordon.app;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;

/**
 * What a task is done with. None of it changes the numbers.
 *
 * @param commandLine what a report says to type to get the same results
 */
public record TaskSettings(int threads, Duration scriptTimeout, String commandLine, TaskListener listener) {
    /** Compiles and runs a file's scripts. */
    public Experiment prepare(ScenarioFile file) {
        return Experiment.prepare(file, scriptTimeout);
    }

    /** Runs an experiment without writing anything. */
    public ExperimentResults run(Experiment experiment) {
        return new ExperimentRunner(experiment, threads).run();
    }
}
