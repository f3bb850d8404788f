package cordon.cli;

import cordon.analysis.RunTiming;
import cordon.app.TaskOutput;
import cordon.app.bench.BenchTask;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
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
        try (ProgressDisplay progress = terminal.progress()) {
            CommandContext context = context(terminal, progress);
            Path out = folderFor(scenario);
            context.conclude(
                    BenchTask.of(options.read(scenario, context), duration, context.settings(options))
                            .writeTo(out),
                    BenchCommand::summarise,
                    out);
        }
        return 0;
    }

    private static void summarise(TaskOutput<RunTiming> output, Terminal terminal) {
        RunTiming timing = output.results();
        terminal.say(Wording.figure(timing.microsecondsPerRun()) + " microseconds per run, over "
                + Wording.count(timing.runs(), "run") + " in which " + timing.varied() + " varied");
        timing.eventsPerSecond().ifPresent(rate -> terminal.say(Wording.figure(rate) + " events per second"));
    }
}
