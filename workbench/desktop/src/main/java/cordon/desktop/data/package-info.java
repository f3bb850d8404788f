/** The ways in which a user's tables enter a scenario: observations, a population and contacts. */
@NullMarked
package cordon.desktop.data;

import org.jspecify.annotations.NullMarked;
