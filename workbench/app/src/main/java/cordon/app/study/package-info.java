/** The tasks of {@code cordon sweep}, {@code cordon sensitivity} and {@code cordon optimize}. */
@NullMarked
package cordon.app.study;

import org.jspecify.annotations.NullMarked;
