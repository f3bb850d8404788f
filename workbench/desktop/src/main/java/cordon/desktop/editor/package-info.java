/** The editors of the YAML and of the scripts. */
@NullMarked
package cordon.desktop.editor;

import org.jspecify.annotations.NullMarked;
