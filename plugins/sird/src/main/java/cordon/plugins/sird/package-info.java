/** SIRD with vaccination: difference equations for a whole population, and agents on a grid. */
@NullMarked
package cordon.plugins.sird;

import org.jspecify.annotations.NullMarked;
