/** Loops that ask how metrics depend on some addresses: Sobol indices, and the search for the best policy. */
@NullMarked
package cordon.analysis.study;

import org.jspecify.annotations.NullMarked;
