/** Draws from a density by Markov chains, and says whether the chains have converged. */
@NullMarked
package cordon.analysis.inference.mcmc;

import org.jspecify.annotations.NullMarked;
