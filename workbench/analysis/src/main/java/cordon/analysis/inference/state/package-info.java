/** The state of a fit, which is what a checkpoint or a shard holds. */
@NullMarked
package cordon.analysis.inference.state;

import org.jspecify.annotations.NullMarked;
