/** The task of {@code cordon fit}, with its checkpoints and its files. */
@NullMarked
package cordon.app.fit;

import org.jspecify.annotations.NullMarked;
