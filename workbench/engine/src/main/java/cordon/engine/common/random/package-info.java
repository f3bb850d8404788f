/** Random streams that depend on a seed, a replicate and a name, and on nothing else. */
@NullMarked
package cordon.engine.common.random;

import org.jspecify.annotations.NullMarked;
