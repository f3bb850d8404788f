package cordon.cli;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command prints. Answers go to standard output; warnings and progress go to standard error. */
final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean quiet;

    private final boolean debug;
    private final Set<Problem> warned = new HashSet<>();

    private Terminal(PrintWriter out, PrintWriter err, boolean quiet, boolean debug) {
        this.out = out;
        this.err = err;
        this.quiet = quiet;
        this.debug = debug;
    }

    static Terminal of(CommandSpec command, boolean quiet) {
        return new Terminal(
                command.commandLine().getOut(),
                command.commandLine().getErr(),
                quiet,
                ((CordonCommand) command.root().userObject()).debug);
    }

    /** What a task printed, and its exit code. */
    record Transcript(String out, String err, int exit) {}

    /** Runs a task that may fail, and holds back what it prints, so that tasks side by side do not mix their lines. */
    Transcript transcribe(Consumer<Terminal> task) {
        StringWriter said = new StringWriter();
        StringWriter errors = new StringWriter();
        Terminal own = new Terminal(new PrintWriter(said), new PrintWriter(errors), quiet, debug);
        int exit = 0;
        try {
            task.accept(own);
        } catch (RuntimeException | OutOfMemoryError e) {
            exit = Main.report(e, own.err, debug);
        }
        return new Transcript(said.toString(), errors.toString(), exit);
    }

    void replay(Transcript transcript) {
        err.print(transcript.err());
        err.flush();
        out.print(transcript.out());
        out.flush();
    }

    /** Returns a progress bar, which shows only on a terminal. */
    ProgressDisplay progress() {
        return new ProgressDisplay(err, !quiet && ProgressDisplay.isOnTerminal(), Duration.ofMillis(700));
    }

    void say(String line) {
        if (!quiet) {
            out.println(Wording.printable(line));
        }
    }

    /** Prints what the command was asked for, as it is, however quiet it is to be. */
    void print(String text) {
        out.println(text);
    }

    /** Prints rows in columns. {@code alignments} has an l or an r for each, and its last serves any more. */
    void table(String alignments, List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        rows.forEach(row -> IntStream.range(0, row.size())
                .forEach(c -> widths[c] = Math.max(widths[c], row.get(c).length())));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                line.append("  ")
                        .append(
                                alignments.charAt(Math.min(c, alignments.length() - 1)) == 'r'
                                        ? padding + row.get(c)
                                        : row.get(c) + padding);
            }
            say(line.toString().stripTrailing());
        }
    }

    /** Prints those that it has not printed before. */
    void warn(List<Problem> warnings) {
        warnings.stream().filter(warned::add).forEach(warning -> err.print(warning.render()));
        err.flush();
    }

    /** Prints what must be read, to standard output, or to standard error if that is to be quiet. */
    void alert(String line) {
        (quiet ? err : out).println(Wording.printable(line));
    }

    /** Prints a verdict. One that is not sound is printed even if all else is to be quiet. */
    void verdict(String line, boolean sound) {
        if (sound) {
            say(line);
        } else {
            alert(line);
        }
    }

    void error(String line) {
        err.println(Wording.printable(line));
    }
}
