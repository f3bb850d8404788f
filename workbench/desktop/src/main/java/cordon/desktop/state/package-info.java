/** All that the window knows and does, as plain observable classes that need no display. They belong to the event thread, and do their work on others. */
@NullMarked
package cordon.desktop.state;

import org.jspecify.annotations.NullMarked;
