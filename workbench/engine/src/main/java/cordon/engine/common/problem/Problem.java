package cordon.engine.common.problem;

import java.util.List;

/**
 * One thing to tell the user.
 *
 * @param message what is wrong, beginning in lower case
 * @param advice what to do, in sentences; may be empty
 */
public record Problem(Severity severity, Location location, String message, String advice, Cause cause) {
    /** Why an input was refused, where a caller acts on that. */
    public enum Cause {
        /** A whole number was wanted. A study then keeps that value whole. */
        FRACTION,
        /** A script passed its time limit, and would do so again in every trial. */
        TIMEOUT,
        /** A file that the scenario names is not there. */
        MISSING_FILE,
        /** A plugin that the scenario names is not installed, or is of another version. */
        MISSING_PLUGIN,
        /** No importer knows the file. */
        UNKNOWN_FORMAT,
        /** An effect begins after the last day. */
        TOO_LATE,
        OTHER
    }

    public Problem(Severity severity, Location location, String message, String advice) {
        this(severity, location, message, advice, Cause.OTHER);
    }

    /** How much a problem matters. Only an error stops the work. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Problem error(Location location, String message, String advice) {
        return new Problem(Severity.ERROR, location, message, advice);
    }

    /** Refuses a fraction. {@code given} follows "must be a whole number", as in " of days, not 2.5". */
    public static Problem notWhole(Location location, String what, String given, String advice) {
        return error(location, what + " must be a whole number" + given, advice).because(Cause.FRACTION);
    }

    public static Problem warning(Location location, String message, String advice) {
        return new Problem(Severity.WARNING, location, message, advice);
    }

    public static Problem note(Location location, String message) {
        return new Problem(Severity.NOTE, location, message, "");
    }

    /** Returns this problem with a remark, such as the variant that it arose in. */
    public Problem within(String context) {
        return reworded(message + " (" + context + ")");
    }

    public Problem reworded(String other) {
        return new Problem(severity, location, other, advice, cause);
    }

    public Problem at(Location other) {
        return new Problem(severity, other, message, advice, cause);
    }

    public Problem because(Cause reason) {
        return new Problem(severity, location, message, advice, reason);
    }

    /** Returns each problem on one line, with its advice. */
    public static List<String> lines(List<Problem> problems) {
        return problems.stream()
                .map(problem -> problem.headline() + (problem.advice.isEmpty() ? "" : ". " + problem.advice))
                .toList();
    }

    /** Returns the place and the message on one line. */
    public String headline() {
        String kind = switch (severity) {
            case ERROR -> "";
            case WARNING -> "warning: ";
            case NOTE -> "note: ";
        };
        return location + ": " + kind + message;
    }

    /** Returns the lines for a terminal. Only an error shows its source line. */
    public String render() {
        String excerpt = severity == Severity.ERROR ? location.excerpt() : "";
        return Wording.printable(headline() + "\n" + excerpt + (advice.isEmpty() ? "" : advice + "\n"));
    }
}
