package cordon.engine.intervention.script;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;

/** A script's mistake, thrown from inside its call. Its stack trace gives the script's line. */
final class ScriptException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Location UNKNOWN = Location.of("");

    private final transient Problem problem;

    ScriptException(String message, String advice) {
        this(Problem.error(UNKNOWN, message, advice));
    }

    private ScriptException(Problem problem) {
        super(problem.message());
        this.problem = problem;
    }

    /** Refuses a fraction of a day. */
    static ScriptException notWholeDays(String what, double days) {
        return new ScriptException(Problem.notWhole(
                UNKNOWN, what, " of days, not " + Wording.number(days), "Round it, as in Math.round(x)."));
    }

    InputException at(Location line) {
        return new InputException(problem.at(line)).causedBy(this);
    }

    /** Tells the user of this mistake, where it need not stop the run. */
    void warnOnly() {
        ScriptContext.warnHere(problem.message(), problem.advice());
    }
}
