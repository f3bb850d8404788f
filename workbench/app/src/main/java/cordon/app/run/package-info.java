/** The task of {@code cordon run}, and the tables that it writes. */
@NullMarked
package cordon.app.run;

import org.jspecify.annotations.NullMarked;
