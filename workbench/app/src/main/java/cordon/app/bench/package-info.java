/** The task of {@code cordon bench}. */
@NullMarked
package cordon.app.bench;

import org.jspecify.annotations.NullMarked;
