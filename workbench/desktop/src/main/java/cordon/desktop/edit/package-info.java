/** What each of the window's actions writes into a scenario's texts. Nothing here draws or runs. */
@NullMarked
package cordon.desktop.edit;

import org.jspecify.annotations.NullMarked;
