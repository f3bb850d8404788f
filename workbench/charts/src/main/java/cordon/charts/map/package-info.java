/** Who is where on a grid or a graph, day by day: recorded, laid out, drawn and exported. */
@NullMarked
package cordon.charts.map;

import org.jspecify.annotations.NullMarked;
