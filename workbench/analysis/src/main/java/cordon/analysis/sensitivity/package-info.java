/** Sobol indices, with their design and their intervals. */
@NullMarked
package cordon.analysis.sensitivity;

import org.jspecify.annotations.NullMarked;
