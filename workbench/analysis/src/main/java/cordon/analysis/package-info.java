/** Loops around the runs of a plan: fits, sweeps, sensitivity and the search for a policy. */
@NullMarked
package cordon.analysis;

import org.jspecify.annotations.NullMarked;
