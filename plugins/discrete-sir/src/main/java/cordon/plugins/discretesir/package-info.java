/** SIR in days and whole people: an integer map, and an automaton on a grid. */
@NullMarked
package cordon.plugins.discretesir;

import org.jspecify.annotations.NullMarked;
