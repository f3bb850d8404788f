/** The models that are installed: plugin jars, loaded by PF4J, each in its own class loader. */
@NullMarked
package cordon.engine.plugin;

import org.jspecify.annotations.NullMarked;
