/** The commands: thin callers of the engine, which print what it found and set the exit code. */
@NullMarked
package cordon.cli;

import org.jspecify.annotations.NullMarked;
