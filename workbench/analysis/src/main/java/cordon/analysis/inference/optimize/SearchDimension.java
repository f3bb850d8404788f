package cordon.analysis.inference.optimize;

/**
 * One number of a search, and the scale that it is searched on. That is logarithmic for a number which cannot be
 * negative, so that the valleys of a product are straight, and is shifted so that 0 can still be reached.
 */
public final class SearchDimension {
    private final double min;
    private final double max;
    private final boolean whole;
    private final boolean logarithmic;
    private final double size;
    private final double start;
    private final double reach;

    /** The bounds may be infinite. */
    public SearchDimension(double min, double max, double start, boolean whole) {
        this(min, max, start, whole, 3);
    }

    /** Returns one without bounds, whose best value is expected within a distance of its start. */
    public static SearchDimension near(double start, double distance) {
        return new SearchDimension(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, start, false, distance);
    }

    private SearchDimension(double min, double max, double start, boolean whole, double reach) {
        this.reach = reach;
        this.min = min;
        this.max = max;
        this.whole = whole;
        this.logarithmic = min >= 0 && !whole;
        if (logarithmic) {
            this.size = min > 0 ? 0 : 0.1 * Math.max(start, Double.isFinite(max) ? max / 100 : start > 0 ? 0 : 1);
        } else {
            this.size = Double.isFinite(max - min)
                    ? max - min + (whole ? 1 : 0)
                    : Math.max(whole ? 10 : 1, Math.abs(start));
        }
        this.start = place(start);
    }

    /** Returns the value at a place on the scale. */
    public double value(double place) {
        if (place <= low() || place >= high()) {
            return place <= low() ? min : max;
        }
        double value = logarithmic ? Math.exp(place) - size : place * size;
        return Math.max(min, Math.min(max, whole ? Math.rint(value) : value));
    }

    public double place(double value) {
        return logarithmic ? Math.log(value + size) : value / size;
    }

    public double start() {
        return start;
    }

    public double low() {
        return place(whole ? min - 0.5 : min);
    }

    public double high() {
        return place(whole ? max + 0.5 : max);
    }

    public double clamp(double place) {
        return Math.max(low(), Math.min(high(), place));
    }

    /** Returns the place at a share of the way between the bounds, or of a wide stretch where one is infinite. */
    public double across(double share) {
        double from = Double.isFinite(low()) ? low() : start - reach;
        return from + share * ((Double.isFinite(high()) ? high() : start + reach) - from);
    }

    /** Returns how much the value changes for a unit of the scale. */
    public double stretch(double place) {
        return logarithmic ? Math.exp(place) : size;
    }

    /** Returns the least move along the scale that changes the value. */
    public double grain() {
        return whole ? 1 / size : 0;
    }
}
