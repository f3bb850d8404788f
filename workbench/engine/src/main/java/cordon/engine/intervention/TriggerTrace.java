package cordon.engine.intervention;

/** What an effect's conditions compared during one run. */
public record TriggerTrace(String name, ConditionTrace when, ConditionTrace release) {
    /** The days on which a run keeps the sides of the comparisons. */
    public enum Days {
        NONE,
        TESTED,
        /** Also those on which the answer does not matter, for a condition that is pure. */
        ALL
    }
}
