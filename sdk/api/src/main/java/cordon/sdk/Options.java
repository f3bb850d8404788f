package cordon.sdk;

import java.util.List;

/**
 * The checked values of a model's options, defaults included. Asking for one that was not declared with that kind
 * throws {@link IllegalArgumentException}. Implemented by Cordon.
 */
public interface Options {
    /** Returns the value of an {@link Option#flag}. */
    boolean flag(String name);

    /** Returns the value of an {@link Option#integer}. */
    int integer(String name);

    /** Returns the value of an {@link Option#choice}. */
    String choice(String name);

    /** Returns the value of an {@link Option#labels}. */
    List<String> labels(String name);

    /** Returns the value of an {@link Option#days}, in rising order. */
    List<Integer> days(String name);

    /** Returns the value of an {@link Option#table}. */
    Table table(String name);

    /** Returns the value of an {@link Option#graph}. All replicates share it. */
    Graph graph(String name);
}
