/** Calibrates a scenario to its observations: the settings, the posterior, the run of a fit and its files. */
@NullMarked
package cordon.analysis.inference;

import org.jspecify.annotations.NullMarked;
