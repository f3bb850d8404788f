/** A scenario as an immutable value: its model, days, people, numbers, scripts and observations. */
@NullMarked
package cordon.engine.scenario;

import org.jspecify.annotations.NullMarked;
