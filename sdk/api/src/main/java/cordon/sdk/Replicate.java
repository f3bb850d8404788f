package cordon.sdk;

/** One run of a stepped model: its randomness, and where its own output goes. Implemented by Cordon. */
public interface Replicate {
    /** Returns which replicate this is, counted from 1. */
    int number();

    /** Returns the day on which the run begins. It is 0, or negative with a run-up. */
    int firstDay();

    /**
     * Returns the random stream with this name, which depends on the seed, the replicate's number and the name alone. A
     * stream for each purpose keeps the variants of a scenario alike for longer. Draw from nothing else.
     */
    RandomStream random(String name);

    /**
     * Returns whether this replicate's detailed output is wanted: that of the first, or as {@link Option#log()} says, and
     * none in a benchmark. A model need not fill its tables otherwise.
     */
    boolean isLogged();

    /** Reports a figure, such as the number of edges, for {@code facts} in the record of the run. */
    void fact(String name, double value);

    /**
     * Opens a table in the result folder. Cordon puts the columns {@code variant} and {@code replicate} first, and
     * joins the rows of all replicates in order.
     *
     * @param name the file's name without {@code .csv}; lower-case letters, digits and hyphens
     * @param columns the names of the model's own columns
     */
    Rows table(String name, String... columns);

    /** The rows of a model's own table. Implemented by Cordon. */
    interface Rows {
        /** Adds a row with a cell for each column: a {@link Number}, or anything else as its text. */
        void add(Object... cells);
    }
}
