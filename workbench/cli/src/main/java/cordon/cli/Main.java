package cordon.cli;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.script.ScriptStart;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFailure;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import picocli.CommandLine;

/** The entry point. It exits with 0 on success, 2 for a fault in what the user gave, and 1 for anything else. */
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(start(arguments));
    }

    /** Sets the process up, runs a command line on its streams, and returns the exit code. */
    static int start(String... arguments) {
        // Left alone, picocli starts Groovy and loads converters that no flag needs, which takes 0.2 s.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // Java keeps its list of fonts there.
        System.setProperty("user.home", Installation.userHome().toString());
        ScriptStart.keepCompiled();
        Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
        return execute(
                new PrintWriter(new OutputStreamWriter(System.out, charset), true),
                new PrintWriter(new OutputStreamWriter(System.err, charset), true),
                arguments);
    }

    /** Runs a command line, and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        boolean debug = List.of(arguments).contains("--debug");
        CommandLine commands = AllCommands.neededFor(arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((fault, words) -> usage(fault, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err, debug));
        try {
            return commands.execute(arguments);
        } catch (VirtualMachineError | LinkageError e) {
            return report(e, err, debug);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Tells the user what went wrong, and returns the exit code for it. */
    static int report(Throwable failure, PrintWriter err, boolean debug) {
        Throwable cause =
                failure instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : failure;
        if (cause instanceof InputException input) {
            err.print(input.getMessage());
        } else if (cause instanceof IOException io) {
            err.println("cordon: the results could not be written: " + Wording.reason(io));
        } else if (cause instanceof OutOfMemoryError) {
            err.println("cordon: this needs more than the "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB that Java may use.");
            err.println(Limits.MEMORY_ADVICE);
        } else {
            err.println(Wording.printable("cordon: "
                    + (cause instanceof PluginFailure ? cause.getMessage() : "this is a fault in Cordon: " + cause)));
            err.println("Add --debug for the details.");
        }
        if (debug) {
            failure.printStackTrace(err);
        }
        err.flush();
        return cause instanceof InputException ? BAD_INPUT : FAILED;
    }

    private static int usage(CommandLine.ParameterException fault, PrintWriter err) {
        CommandLine.Model.CommandSpec command = fault.getCommandLine().getCommandSpec();
        String message = String.valueOf(fault.getMessage());
        String advice = "";
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            if (word.startsWith("-")) {
                message = "there is no option " + word;
                advice = Suggestion.nearest(word, command.optionsMap().keySet())
                        .map(near -> "Did you mean " + near + "? ")
                        .orElse("");
            } else if (command.parent() != null && !command.subcommands().isEmpty()) {
                return report(CordonCommand.unknown(word, command), err, false);
            } else if (command.parent() == null
                    && !command.positionalParameters()
                            .get(0)
                            .originalStringValues()
                            .isEmpty()) {
                return report(
                        CordonCommand.unknown(
                                command.positionalParameters()
                                        .get(0)
                                        .originalStringValues()
                                        .get(0),
                                command),
                        err,
                        false);
            }
        }
        err.println(Wording.printable(command.qualifiedName() + ": " + message));
        err.println(advice + "`" + command.qualifiedName() + " --help` shows how to call it.");
        return BAD_INPUT;
    }
}
