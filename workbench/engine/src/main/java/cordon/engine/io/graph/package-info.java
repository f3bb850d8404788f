/** Contact graphs in compressed sparse rows: read from a user's file, or generated from a seed. */
@NullMarked
package cordon.engine.io.graph;

import org.jspecify.annotations.NullMarked;
