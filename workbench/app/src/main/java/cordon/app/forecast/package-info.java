/** {@code cordon forecast} and {@code cordon backtest}, from a scenario to their files. */
@NullMarked
package cordon.app.forecast;

import org.jspecify.annotations.NullMarked;
