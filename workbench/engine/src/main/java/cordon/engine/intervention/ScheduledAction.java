package cordon.engine.intervention;

/** Something to do on each of the days {@code [from, until)}. */
public record ScheduledAction(int from, int until, Runnable body) {}
