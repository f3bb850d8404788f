/** Runs, fits and studies scenarios from a program. Begin with {@link cordon.api.Cordon}. This package, {@code cordon.sdk} and {@code cordon.testkit} stay compatible from release to release; all others are internal. */
@NullMarked
package cordon.api;

import org.jspecify.annotations.NullMarked;
