/** Runs a scenario at every combination of some values. */
@NullMarked
package cordon.analysis.sweep;

import org.jspecify.annotations.NullMarked;
