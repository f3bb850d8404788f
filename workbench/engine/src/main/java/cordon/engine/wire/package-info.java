/** Values as bytes, for what one shard of some work hands to the merge. Later versions of Cordon must be able to read them back. */
@NullMarked
package cordon.engine.wire;

import org.jspecify.annotations.NullMarked;
