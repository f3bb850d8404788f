/**
 * Each command as one call from a scenario to a result folder. The command line, the window and the public API all use
 * these tasks.
 */
@NullMarked
package cordon.app;

import org.jspecify.annotations.NullMarked;
