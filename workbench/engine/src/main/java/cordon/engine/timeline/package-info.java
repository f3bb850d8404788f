/** What governs each day of a run: the schedules, with the interventions in force applied to them. */
@NullMarked
package cordon.engine.timeline;

import org.jspecify.annotations.NullMarked;
