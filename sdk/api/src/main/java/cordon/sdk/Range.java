package cordon.sdk;

/**
 * The numbers from {@code min} to {@code max}, both included.
 *
 * @param min the least, which may be negative infinity
 * @param max the greatest, which may be infinity
 */
public record Range(double min, double max) {
    /** Checks that the ends are in order. */
    public Range {
        if (Double.isNaN(min) || Double.isNaN(max) || min > max) {
            throw new IllegalArgumentException("no number lies from " + min + " to " + max);
        }
    }

    /** Returns whether a value is finite and in this range. */
    public boolean contains(double value) {
        return Double.isFinite(value) && value >= min && value <= max;
    }
}
