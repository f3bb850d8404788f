package cordon.cli;

import cordon.analysis.RunTiming;
import cordon.engine.Experiment;
import cordon.engine.output.JsonFile;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.problem.Location;
import cordon.engine.problem.Wording;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Range;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon bench}. */
@Command(
        name = "bench",
        description = "Time warm runs of a scenario's baseline on one thread.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class BenchCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long to warm up, and then to measure. Default: 3.")
    private double seconds = 3;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        Duration duration = Duration.ofMillis(Math.round(
                1000 * Scalar.inRange(seconds, "the seconds", new Range(0.001, 3600), Location.of("--seconds"))));
        Experiment experiment =
                Experiment.prepare(options.read(scenario, catalog(), terminal), options.scriptTimeout());
        terminal.warn(experiment.warnings());
        Path out = folderFor(scenario);
        try (ResultFolder folder =
                ResultFolder.open(out, experiment.file().hashes().keySet())) {
            RunTiming bench = RunTiming.measure(experiment.baseline(), duration);
            JsonFile.write(folder.file("bench.json"), bench.content());
            folder.commit(RunRecord.of(experiment.file(), experiment.warnings()));
            terminal.say(Wording.figure(bench.microsecondsPerRun()) + " microseconds per run, over "
                    + Wording.count(bench.runs(), "run") + " in which " + bench.varied() + " varied");
            bench.eventsPerSecond().ifPresent(rate -> terminal.say(Wording.figure(rate) + " events per second"));
        }
        terminal.say("The results are in " + out);
        return 0;
    }
}
