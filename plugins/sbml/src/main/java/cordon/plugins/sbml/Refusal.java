package cordon.plugins.sbml;

/** Why a file cannot be imported, and the line that shows it. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int line;
    final String advice;

    Refusal(int line, String message, String advice) {
        super(message);
        this.line = line;
        this.advice = advice;
    }

    /** Refuses a construct that a scenario has no way to say. */
    static Refusal of(Element owner, String reason) {
        return new Refusal(
                owner.line(),
                owner.title() + " " + reason + ", which a scenario cannot hold",
                "Nothing was imported, since the model would be another without it.");
    }

    /** Refuses what SBML itself does not allow. */
    static Refusal invalid(Element owner, String reason) {
        return new Refusal(owner.line(), owner.title() + " " + reason, "Correct the file.");
    }
}
