package cordon.engine.results;

/** The days {@code [from, until)} of a run during which an effect was in force. */
public record InterventionPeriod(String name, int from, int until) {}
