package cordon.engine.model.expression;

/** What an expression can do with numbers. A condition is 1 where it holds, and 0 elsewhere. */
public enum Operator {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    MIN(2),
    MAX(2),
    /** Division by a group's size, where an empty group gives 0. */
    SHARE(2),
    /** People times a rate, where no people give 0 even if the rate is not finite. */
    PEOPLE_AT_RATE(2),
    NEGATE(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    SIN(1),
    COS(1),
    ABS(1),
    FLOOR(1),
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    /** The second operand where the first is not 0, and otherwise the third. */
    IF(3);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** Returns the result. An operator of one operand ignores {@code b}, and {@link #IF} is left to the caller. */
    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SHARE -> share(a, b);
            case PEOPLE_AT_RATE -> peopleAtRate(a, b);
            case NEGATE -> -a;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case LESS -> less(a, b);
            case AT_MOST -> atMost(a, b);
            case EQUAL -> equal(a, b);
            case IF -> throw new IllegalArgumentException("a choice has three operands");
        };
    }

    /** Computes {@link #SHARE}. Generated code calls it by name. */
    public static double share(double amount, double size) {
        return size == 0 ? 0 : amount / size;
    }

    /** Computes {@link #PEOPLE_AT_RATE}. Generated code calls it by name. */
    public static double peopleAtRate(double people, double rate) {
        return people == 0 ? 0 : people * rate;
    }

    /** Computes {@link #LESS}. Generated code calls it by name. */
    public static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    /** Computes {@link #AT_MOST}. Generated code calls it by name. */
    public static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    /** Computes {@link #EQUAL}. Generated code calls it by name. */
    public static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }
}
