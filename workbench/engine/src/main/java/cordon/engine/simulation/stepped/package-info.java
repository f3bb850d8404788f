/**
 * The host of stepped models: it hands them their days, checks their reports, and turns their faults into messages.
 */
@NullMarked
package cordon.engine.simulation.stepped;

import org.jspecify.annotations.NullMarked;
