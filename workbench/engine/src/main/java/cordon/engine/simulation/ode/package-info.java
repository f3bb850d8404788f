/** Flows as differential equations: the solver, its control of the error, and its reasons for stopping. */
@NullMarked
package cordon.engine.simulation.ode;

import org.jspecify.annotations.NullMarked;
