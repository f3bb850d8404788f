package cordon.sdk;

/** The values of a model's parameters on one day, with schedules and interventions applied. Implemented by Cordon. */
public interface Parameters {
    /** Returns a parameter's value. This looks the name up, so call it once a day and not once a person. */
    double get(String name);
}
