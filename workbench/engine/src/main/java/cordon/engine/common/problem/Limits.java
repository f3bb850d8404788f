package cordon.engine.common.problem;

/** The most of each thing that Cordon takes. The manual lists these, and a test holds it to them. */
public final class Limits {
    public static final int DAYS = 1_000_000;
    public static final int HORIZON = 3_660;
    public static final int GROUPS = 2000;
    public static final int REGIONS = 100_000;
    public static final int COMMUTING_PAIRS = 20_000_000;
    public static final int REGIONAL_CONTACTS = 20_000_000;
    public static final int STAGES = 100;
    public static final int REPLICATES = 10_000_000;
    public static final int PARTICLES = 100_000_000;
    public static final int NODES = 100_000_000;
    public static final int EDGES = 500_000_000;
    public static final int SWEEP_POINTS = 10_000_000;

    public static final int STUDY_ADDRESSES = 500;
    public static final int SENSITIVITY_VALUES = 200_000_000;
    public static final int SHARDS = 100_000;
    public static final int TEXT_MEGABYTES = 32;
    public static final int TABLE_MEGABYTES = 512;
    public static final int GRAPH_MEGABYTES = 4096;
    public static final int PLUGIN_MEGABYTES = 256;
    public static final int CATALOG_MEGABYTES = 8;
    public static final int WORKBOOK_CELLS = 50_000_000;
    public static final int YAML_DEPTH = 50;
    public static final int YAML_ALIASES = 1000;
    public static final int YAML_VALUES = 10_000_000;

    /** What to tell someone whose work does not fit in memory. */
    public static final String MEMORY_ADVICE =
            "Reduce the days, groups, replicates or --threads, or the size of a grid, graph or table; or allow more, as with CORDON_OPTS=-Xmx8g.";

    private Limits() {}
}
