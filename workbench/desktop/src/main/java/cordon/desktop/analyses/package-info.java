/** The views of a fit, a sweep, a sensitivity analysis and a search. */
@NullMarked
package cordon.desktop.analyses;

import org.jspecify.annotations.NullMarked;
