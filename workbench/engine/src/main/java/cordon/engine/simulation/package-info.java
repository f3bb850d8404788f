/** The one day loop, which drives every method. Each method has a package below this one. */
@NullMarked
package cordon.engine.simulation;

import org.jspecify.annotations.NullMarked;
