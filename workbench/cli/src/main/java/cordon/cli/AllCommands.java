package cordon.cli;

import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code cordon} with every command. Describing them all takes picocli a while, so a command line that names one gets only that. */
@Command(
        subcommands = {
            RunCommand.class,
            FitCommand.class,
            FilterCommand.class,
            ForecastCommand.class,
            BacktestCommand.class,
            SweepCommand.class,
            SensitivityCommand.class,
            OptimizeCommand.class,
            MergeCommand.class,
            CheckCommand.class,
            NewCommand.class,
            ImportCommand.class,
            ModelsCommand.class,
            PluginsCommand.class,
            SchemaCommand.class,
            BenchCommand.class
        })
final class AllCommands extends CordonCommand {
    static CommandLine neededFor(String... arguments) {
        String first = arguments.length == 0 ? "" : arguments[0];
        if (first.endsWith(".yaml") && Stream.of(arguments).noneMatch(word -> word.matches("[a-z]+|-\\w+|--help"))) {
            return new CommandLine(new CordonCommand());
        }
        return Stream.of(AllCommands.class.getAnnotation(Command.class).subcommands())
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .findFirst()
                .map(command -> new CommandLine(new CordonCommand()).addSubcommand(command))
                .orElseGet(() -> new CommandLine(new AllCommands()));
    }
}
