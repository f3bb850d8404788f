package cordon.engine.problem;

/**
 * One thing to tell the user.
 *
 * @param message what is wrong, beginning in lower case
 * @param advice what to do, in sentences; may be empty
 */
public record Problem(Severity severity, Location location, String message, String advice) {
    /** How much a problem matters. Only an error stops the work. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Problem error(Location location, String message, String advice) {
        return new Problem(Severity.ERROR, location, message, advice);
    }

    public static Problem warning(Location location, String message, String advice) {
        return new Problem(Severity.WARNING, location, message, advice);
    }

    public static Problem note(Location location, String message) {
        return new Problem(Severity.NOTE, location, message, "");
    }

    /** Returns this problem with a remark, such as the variant that it arose in. */
    public Problem within(String context) {
        return new Problem(severity, location, message + " (" + context + ")", advice);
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
