/** Draws from a density by Markov chains, and says whether the chains have converged. */
@NullMarked
package cordon.analysis.sampling;

import org.jspecify.annotations.NullMarked;
