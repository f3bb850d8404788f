/** Reads a scenario's file, its variants and its data into values, and reports every fault with its line. */
@NullMarked
package cordon.engine.scenario.read;

import org.jspecify.annotations.NullMarked;
