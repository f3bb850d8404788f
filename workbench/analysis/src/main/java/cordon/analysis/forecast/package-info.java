/** Forecasts the observed series from what was known on a date, and scores past forecasts against what then happened. */
@NullMarked
package cordon.analysis.forecast;

import org.jspecify.annotations.NullMarked;
