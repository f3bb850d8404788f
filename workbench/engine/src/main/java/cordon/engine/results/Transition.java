package cordon.engine.results;

import cordon.sdk.Step;

/** A way that people were seen to go in a stepped model, between compartments or {@link Step#OUTSIDE}. */
public record Transition(int from, int to, boolean transmission) {}
