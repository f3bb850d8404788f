package cordon.sdk;

/** Thrown by a model to refuse what a scenario gives. Cordon shows it at the line of the value named. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The address of the value at fault. */
    private final String address;

    /** What the user should do. */
    private final String advice;

    /**
     * Describes a refusal.
     *
     * @param address the value at fault, such as {@code options.side}, {@code initial.I} or {@code parameters.mu}
     * @param message what is wrong, beginning in lower case
     * @param advice what to do about it, as a sentence
     */
    public ScenarioException(String address, String message, String advice) {
        super(message);
        this.address = address;
        this.advice = advice;
    }

    /** Returns the address of the value at fault. */
    public String address() {
        return address;
    }

    /** Returns what the user should do. */
    public String advice() {
        return advice;
    }
}
