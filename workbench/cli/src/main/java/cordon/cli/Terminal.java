package cordon.cli;

import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command prints. Answers go to standard output; warnings and progress go to standard error. */
final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean quiet;

    Terminal(CommandSpec command, boolean quiet) {
        this.out = command.commandLine().getOut();
        this.err = command.commandLine().getErr();
        this.quiet = quiet;
    }

    void say(String line) {
        if (!quiet) {
            out.println(Words.printable(line));
        }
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

    void warn(List<Problem> warnings) {
        warnings.forEach(warning -> err.print(warning.render()));
        err.flush();
    }

    void error(String line) {
        err.println(Words.printable(line));
    }
}
