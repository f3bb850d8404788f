/** Turns bytes into text: gzip, encodings, and the limits on size. */
@NullMarked
package cordon.engine.io.text;

import org.jspecify.annotations.NullMarked;
