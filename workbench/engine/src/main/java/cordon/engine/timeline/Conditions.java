package cordon.engine.timeline;

/** The parameters and contacts of one stretch of days. The arrays are shared, and must not be changed. */
public final class Conditions {
    private final double[] parameters;
    private final double[] contacts;

    public Conditions(double[] parameters, double[] contacts) {
        this.parameters = parameters;
        this.contacts = contacts;
    }

    /** Returns parameter p of group g at {@code p * groups + g}. */
    public double[] parameters() {
        return parameters;
    }

    /** Returns the contact matrix row by row. */
    public double[] contacts() {
        return contacts;
    }
}
