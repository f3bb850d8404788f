/** The model as a diagram and as equations, and the drawing of one's own. */
@NullMarked
package cordon.desktop.model;

import org.jspecify.annotations.NullMarked;
