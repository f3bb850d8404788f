/** The result files, and the folder that appears whole or not at all. */
@NullMarked
package cordon.engine.output;

import org.jspecify.annotations.NullMarked;
