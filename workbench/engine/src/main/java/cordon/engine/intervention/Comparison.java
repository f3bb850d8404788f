package cordon.engine.intervention;

/** A comparison of two numbers in a script, with the code of each side. Under a negation, its operator is the opposite of the written one. */
public record Comparison(String left, String operator, String right) {
    /** Takes both sides of each comparison that a condition makes. */
    public interface Listener {
        void saw(Comparison comparison, double left, double right);
    }

    /** Returns whether it needs the left side to be the greater. */
    boolean needsMore() {
        return operator.startsWith(">");
    }

    boolean allowsEqual() {
        return operator.endsWith("=");
    }

    boolean holds(double a, double b) {
        return a == b ? allowsEqual() : needsMore() ? a > b : a < b;
    }

    /** Returns the same comparison, written the other way round. */
    Comparison mirrored() {
        return new Comparison(/* left= */ right, (needsMore() ? "<" : ">") + operator.substring(1), /* right= */ left);
    }
}
