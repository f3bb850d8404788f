/** The timeline of a scenario's policies, and the form for each. */
@NullMarked
package cordon.desktop.policies;

import org.jspecify.annotations.NullMarked;
