/** Compiles a model that is written in one Groovy file. Nothing here is loaded unless there is one. */
@NullMarked
package cordon.engine.plugin.groovy;

import org.jspecify.annotations.NullMarked;
