/**
 * A compartmental model's flows: parsed, compiled into rates, and linearised for R0 and Rt. Arrays hold one quantity
 * for all groups and then the next, so compartment c of group g is at c * groups + g.
 */
@NullMarked
package cordon.engine.model;

import org.jspecify.annotations.NullMarked;
