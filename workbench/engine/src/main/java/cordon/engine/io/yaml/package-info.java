/**
 * YAML as a tree of texts that know their place in the file. A scalar is read by the type that is expected of it, so
 * NO stays a name and 010 is ten.
 */
@NullMarked
package cordon.engine.io.yaml;

import org.jspecify.annotations.NullMarked;
