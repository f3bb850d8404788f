/** New scenario files: a first one for a model, or one made from an older program's input. */
@NullMarked
package cordon.engine.scenario.write;

import org.jspecify.annotations.NullMarked;
