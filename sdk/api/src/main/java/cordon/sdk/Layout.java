package cordon.sdk;

/** Where a simulation's people are, for drawing. It is read only between days. Later releases may add kinds. */
public sealed interface Layout {
    /** The compartment of a place where no one is. */
    int EMPTY = -1;

    /** People in the cells of a rectangle. */
    non-sealed interface Grid extends Layout {
        /** Returns the number of columns. */
        int width();

        /** Returns the number of rows. */
        int height();

        /** Returns the compartment of the person in a cell, or {@link #EMPTY}. */
        int compartment(int column, int row);
    }

    /** People at the nodes of a graph. */
    non-sealed interface Network extends Layout {
        /** Returns the graph. */
        Graph graph();

        /** Returns the compartment of the person at a node, or {@link #EMPTY}. */
        int compartment(int node);
    }
}
