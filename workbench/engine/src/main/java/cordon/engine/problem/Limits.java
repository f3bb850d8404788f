package cordon.engine.problem;

/** The most of each thing that Cordon takes. The manual lists these, and a test holds it to them. */
public final class Limits {
    public static final int DAYS = 1_000_000;
    public static final int GROUPS = 2000;
    public static final int REPLICATES = 10_000_000;
    public static final int NODES = 100_000_000;
    public static final int EDGES = 500_000_000;
    public static final int SWEEP_POINTS = 10_000_000;

    private Limits() {}
}
