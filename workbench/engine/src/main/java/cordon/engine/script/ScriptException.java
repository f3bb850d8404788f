package cordon.engine.script;

/** A script's mistake, thrown from inside its call. Its stack trace gives the script's line. */
final class ScriptException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String advice;

    ScriptException(String message, String advice) {
        super(message);
        this.advice = advice;
    }

    String advice() {
        return advice;
    }
}
