package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.NeededPlugins;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Something to tell or ask the user in a bar, in place of a dialog. */
public record Notice(String text, List<Choice> choices) {
    /** An answer. */
    public record Choice(String label, Runnable action) {}

    public static Notice of(String text, Choice... choices) {
        return new Notice(text, List.of(choices));
    }

    /** Returns why some work failed, in words for the user. */
    public static List<Problem> problems(Throwable failure, String what) {
        Throwable cause =
                failure instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : failure;
        if (cause instanceof InputException input) {
            return input.problems();
        }
        String message = cause instanceof IOException io
                ? Wording.reason(io)
                : cause instanceof OutOfMemoryError
                        ? "this needs more memory than Java may use"
                        : cause instanceof PluginFailure
                                ? String.valueOf(cause.getMessage())
                                : "this is a fault in Cordon: " + cause;
        return List.of(Problem.error(Location.of(what), message, ""));
    }

    /** Returns a problem on one line, with its file by name alone. */
    public static String line(Problem problem) {
        Location at = problem.location();
        return new File(at.file()).getName() + (at.line() > 0 ? ":" + at.line() : "") + ": " + reason(problem);
    }

    /** Returns a problem without its place, and without a command for which the window has a button. */
    public static String reason(Problem problem) {
        String advice = problem.advice()
                .replace(PluginRegistry.HOW_TO_INSTALL, "")
                .replaceFirst(Pattern.quote(NeededPlugins.HOW_TO_INSTALL) + ".*", "")
                .strip();
        return problem.message() + (advice.isEmpty() ? "" : ". " + advice.replaceAll("\\s*\\n\\s*", " "));
    }
}
