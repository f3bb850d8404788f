/** Errors and warnings about what a user gave: where each is, what is wrong and what to do. */
@NullMarked
package cordon.engine.common.problem;

import org.jspecify.annotations.NullMarked;
