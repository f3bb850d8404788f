/** The form: a control for each value of the scenario. */
@NullMarked
package cordon.desktop.setup;

import org.jspecify.annotations.NullMarked;
