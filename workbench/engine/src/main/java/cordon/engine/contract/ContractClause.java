package cordon.engine.contract;

/** One promise of the contract. */
public enum ContractClause {
    CONSERVATION("people are conserved"),
    COUNTS("no count is negative"),
    REPEATS("a seed repeats"),
    EARLIER_DAYS("a longer run keeps the earlier days"),
    LOCKDOWN("a lockdown of 1 stops transmission"),
    COPIES("a copy goes its own way");

    private final String title;

    ContractClause(String title) {
        this.title = title;
    }

    /** Returns why it does not apply to some models. */
    public String exemption() {
        return switch (this) {
            case CONSERVATION -> "some arrive or depart";
            case COPIES -> "the model makes no copy, so the particle filter refuses it";
            default -> "the model has no infection";
        };
    }

    public String title() {
        return title;
    }
}
