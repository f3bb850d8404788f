package cordon.sdk;

import java.util.OptionalInt;

/**
 * An immutable undirected graph without self-loops or repeated edges, in compressed sparse rows. Nodes count from 0.
 * The neighbours of node n are {@code neighbour(k)} for k from {@code offset(n)} until {@code offset(n + 1)}.
 * Implemented by Cordon.
 */
public interface Graph {
    /** Returns the number of nodes. */
    int nodes();

    /** Returns the number of edges, each counted once. */
    int edges();

    /** Returns where a node's neighbours begin. The argument may be {@link #nodes()}, for where the last node's end. */
    int offset(int node);

    /** Returns the node at a place in the list of all neighbours. */
    int neighbour(int place);

    /** Returns what the user's file calls a node. */
    String label(int node);

    /** Returns the node that has this label, if there is one. */
    OptionalInt node(String label);
}
