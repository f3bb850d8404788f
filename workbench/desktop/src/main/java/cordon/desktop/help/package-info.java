/** The manual, inside the program. */
@NullMarked
package cordon.desktop.help;

import org.jspecify.annotations.NullMarked;
