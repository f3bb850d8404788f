/** What every way of advancing a model has in common, so that one day loop drives them all. */
@NullMarked
package cordon.engine.dynamics;

import org.jspecify.annotations.NullMarked;
