package cordon.cli;

import static java.util.Objects.requireNonNull;

import cordon.desktop.shell.Desktop;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code cordon [SCENARIO]}, and the parent of the other commands. */
@Command(
        name = "cordon",
        description = "An epidemic simulation workbench. Without a command, it opens the window.",
        customSynopsis = {"cordon [OPTIONS] [SCENARIO]", "       cordon COMMAND [OPTIONS] ..."},
        footer = {
            "",
            "Exit codes: 0 success, 2 a fault in what you gave, 1 anything else.",
            "Try: cordon run scenarios/boarding-school.yaml"
        },
        sortOptions = false,
        versionProvider = CordonCommand.Version.class)
class CordonCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO", description = "A scenario to open in the window.")
    private @Nullable Path scenario;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    boolean debug;

    @Override
    public Integer call() throws InterruptedException {
        CommandSpec command = requireNonNull(spec);
        if (scenario != null && !Files.exists(scenario) && scenario.toString().matches("[\\w-]+")) {
            throw unknown(scenario.toString(), command);
        }
        Terminal terminal = Terminal.of(command, false);
        if (!Desktop.hasDisplay()) {
            terminal.error("There is no display, so Cordon cannot open its window."
                    + (scenario == null ? "" : " To run the scenario here: cordon run " + scenario) + "\n");
            new CommandLine(new AllCommands()).usage(command.commandLine().getErr());
            return Main.FAILED;
        }
        if (scenario != null && options.actsOnReading()) {
            options.read(scenario, plugins.registry(), terminal);
        }
        Desktop.show(
                Optional.ofNullable(scenario),
                options.changes(),
                plugins.places(),
                options.dataFolders(),
                options.scriptTimeout());
        return 0;
    }

    /** Refuses options that were put before a command, where they would belong to the window and have no effect. */
    static void refuseEarlyOptions(CommandSpec command) {
        Stream.iterate(command.parent(), Objects::nonNull, CommandSpec::parent)
                .flatMap(before -> before.commandLine().getParseResult().matchedArgs().stream())
                .filter(argument -> !argument.isOption() || !argument.toString().contains("debug"))
                .findFirst()
                .ifPresent(argument -> {
                    String word = argument instanceof picocli.CommandLine.Model.OptionSpec option
                            ? option.longestName()
                            : argument.originalStringValues().get(0);
                    throw new InputException(
                            Location.of("cordon"),
                            word + " stands before the command",
                            "Put it after: " + command.qualifiedName() + " ... " + word);
                });
    }

    static InputException unknown(String word, CommandSpec root) {
        return new InputException(
                Location.of(root.qualifiedName()),
                "there is no command " + Wording.quote(word),
                Suggestion.among(word, root.subcommands().keySet()));
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Cordon " + Installation.version()};
        }
    }
}
