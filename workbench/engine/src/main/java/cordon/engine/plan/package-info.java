/** A scenario compiled and ready to run, and the running of its replicates and variants. */
@NullMarked
package cordon.engine.plan;

import org.jspecify.annotations.NullMarked;
