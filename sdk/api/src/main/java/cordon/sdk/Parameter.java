package cordon.sdk;

/** A number that a scenario may set, schedule or vary. It is immutable: each refinement returns a changed copy. */
public final class Parameter {
    private final String name;
    private final double defaultValue;
    private final Range valid;
    private final Range usual;
    private final String unit;
    private final String help;
    private final boolean byGroup;

    private Parameter(
            String name, double defaultValue, Range valid, Range usual, String unit, String help, boolean byGroup) {
        if (!valid.contains(defaultValue) || !valid.contains(usual.min()) || !valid.contains(usual.max())) {
            throw new IllegalArgumentException(
                    "the default and the usual range of " + name + " must lie in its valid range");
        }
        this.name = name;
        this.defaultValue = defaultValue;
        this.valid = valid;
        this.usual = usual;
        this.unit = unit;
        this.help = help;
        this.byGroup = byGroup;
    }

    /** Returns a parameter without a unit whose values lie in the given range. */
    public static Parameter of(String name, double defaultValue, Range valid) {
        double reach = Math.max(1, 2 * Math.abs(defaultValue));
        double least = Math.max(valid.min(), -reach);
        double greatest = Math.min(valid.max(), reach);
        return new Parameter(name, defaultValue, valid, new Range(least, greatest), "", "", true);
    }

    /** Returns a rate per day: any number from 0 up. */
    public static Parameter rate(String name, double defaultValue) {
        return factor(name, defaultValue).unit("per day");
    }

    /** Returns a multiplier or an amount: any number from 0 up. */
    public static Parameter factor(String name, double defaultValue) {
        return of(name, defaultValue, new Range(0, Double.POSITIVE_INFINITY));
    }

    /** Returns a probability or a share: a number from 0 to 1. */
    public static Parameter probability(String name, double defaultValue) {
        return of(name, defaultValue, new Range(0, 1));
    }

    /** Returns a copy with the range that a slider should cover. Valid values outside it are still accepted. */
    public Parameter usually(double min, double max) {
        return new Parameter(name, defaultValue, valid, new Range(min, max), unit, help, byGroup);
    }

    /** Returns a copy that must have one value for all groups. */
    public Parameter sameForAllGroups() {
        return new Parameter(name, defaultValue, valid, usual, unit, help, false);
    }

    /** Returns a copy with a unit, such as "people per day". */
    public Parameter unit(String unit) {
        return new Parameter(name, defaultValue, valid, usual, unit, help, byGroup);
    }

    /** Returns the unit, or an empty text for a pure number. */
    public String unit() {
        return unit;
    }

    /** Returns a copy with one line of help. */
    public Parameter help(String help) {
        return new Parameter(name, defaultValue, valid, usual, unit, help, byGroup);
    }

    /** Returns one line of help, or an empty text. */
    public String help() {
        return help;
    }

    /** Returns the name in scenarios and expressions. */
    public String name() {
        return name;
    }

    /** Returns the value that a scenario gets if it gives none. */
    public double defaultValue() {
        return defaultValue;
    }

    /** Returns the range outside which a value is an error. */
    public Range valid() {
        return valid;
    }

    /** Returns the finite range that a slider should cover. */
    public Range usual() {
        return usual;
    }

    /** Returns whether the value may differ by group. */
    public boolean byGroup() {
        return byGroup;
    }
}
