/** Finds the highest value of a function within bounds, in steps that can be saved and resumed. */
@NullMarked
package cordon.analysis.inference.optimize;

import org.jspecify.annotations.NullMarked;
