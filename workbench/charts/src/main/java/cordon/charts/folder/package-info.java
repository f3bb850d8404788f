/** Writes a whole result folder: the engine's tables, with the pictures and the report. */
@NullMarked
package cordon.charts.folder;

import org.jspecify.annotations.NullMarked;
