/**
 * Straight-line arithmetic over arrays, compiled to JVM bytecode with ASM. It knows nothing of epidemics, and no
 * user's text reaches it.
 */
@NullMarked
package cordon.engine.model.bytecode;

import org.jspecify.annotations.NullMarked;
