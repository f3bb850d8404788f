/** Flows as random processes of whole people: Gillespie's exact method, and the binomial chain. */
@NullMarked
package cordon.engine.simulation.stochastic;

import org.jspecify.annotations.NullMarked;
