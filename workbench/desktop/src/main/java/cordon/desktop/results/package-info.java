/** The views of a run: curves, comparison, map, table and model. */
@NullMarked
package cordon.desktop.results;

import org.jspecify.annotations.NullMarked;
