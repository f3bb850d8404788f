/** Values as bytes, for what one shard of some work hands to the merge. Only the same version of Cordon reads them back. */
@NullMarked
package cordon.engine.wire;

import org.jspecify.annotations.NullMarked;
