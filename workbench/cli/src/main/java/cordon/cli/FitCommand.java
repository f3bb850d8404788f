package cordon.cli;

import cordon.analysis.fit.Fit;
import cordon.analysis.fit.FitSettings;
import cordon.engine.Experiment;
import cordon.engine.reader.ScenarioFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon fit}. */
@Command(
        name = "fit",
        description = "Fit a scenario to its observations, and write a report.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class FitCommand extends ShardableCommand {

    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(names = "--resume", description = "Go on from the checkpoint of a fit that was stopped.")
    private boolean resume;

    @Override
    ShardableTask prepare(ShardableTask.Means means) {
        ScenarioFile file = options.read(scenario, means);
        FitSettings.read(file);
        Fit.requireData(file);
        return new FitTask(Experiment.prepare(file, options.scriptTimeout()), resume, options.scriptTimeout(), means);
    }
}
