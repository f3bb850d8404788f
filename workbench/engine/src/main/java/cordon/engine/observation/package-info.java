/**
 * Observed values, how a series of a run turns into the values that are expected, and the likelihood of the one given
 * the other.
 */
@NullMarked
package cordon.engine.observation;

import org.jspecify.annotations.NullMarked;
