package cordon.engine.contract;

/** One promise of the contract. */
public enum ContractClause {
    CONSERVATION("people are conserved"),
    COUNTS("no count is negative"),
    REPEATS("a seed repeats"),
    EARLIER_DAYS("a longer run keeps the earlier days"),
    LOCKDOWN("a lockdown of 1 stops transmission");

    private final String title;

    ContractClause(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
