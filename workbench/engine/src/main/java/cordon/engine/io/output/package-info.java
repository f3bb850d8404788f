/** Writes CSV, JSON and the binary part of a shard, into a folder that appears whole or not at all. */
@NullMarked
package cordon.engine.io.output;

import org.jspecify.annotations.NullMarked;
