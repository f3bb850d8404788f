/** Loops around the runs of a plan, which change its numbers and never parse or compile again. */
@NullMarked
package cordon.analysis;

import org.jspecify.annotations.NullMarked;
