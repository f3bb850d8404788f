package cordon.cli;

import cordon.analysis.filter.FilterResults;
import cordon.app.TaskOutput;
import cordon.app.filter.FilterTask;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Range;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon filter}. */
@Command(
        name = "filter",
        description = "Estimate the likelihood and the hidden state of a random model with particles.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class FilterCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(
            names = "--particles",
            paramLabel = "N",
            description = "The particles of each filter. Default: fit.particles, or else 2000.")
    private @Nullable Integer particles;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        OptionalInt count = particles == null
                ? OptionalInt.empty()
                : OptionalInt.of((int) Scalar.inRange(
                        particles, "the particles", new Range(2, Limits.PARTICLES), Location.of("--particles")));
        try (ProgressDisplay progress = terminal.progress()) {
            CommandContext context = context(terminal, progress);
            Path out = folderFor(scenario);
            context.conclude(
                    new FilterTask(options.read(scenario, context), count, context.settings(options)).writeTo(out),
                    FilterCommand::summarise,
                    out);
        }
        return 0;
    }

    private static void summarise(TaskOutput<FilterResults> output, Terminal terminal) {
        terminal.warn(output.warnings());
        terminal.say(output.results().describe());
    }
}
