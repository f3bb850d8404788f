package cordon.sdk;

import java.util.List;

/**
 * A model that is a list of flows between compartments. It has no numerical code: Cordon compiles the flows, solves
 * them for any number of groups, and derives R0 and Rt from them.
 */
public non-sealed interface CompartmentalModel extends Model {
    /** Returns the flows, whose expressions name this model's compartments and parameters. */
    List<Flow> flows();
}
