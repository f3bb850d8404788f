/** Controls that several views share. */
@NullMarked
package cordon.desktop.widgets;

import org.jspecify.annotations.NullMarked;
