/** What every way of advancing a model has in common, so that one day loop drives them all. */
@NullMarked
package cordon.engine.simulation.dynamics;

import org.jspecify.annotations.NullMarked;
