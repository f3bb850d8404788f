/** What every layer uses: problems with their places, work on several cores, and random numbers. */
@NullMarked
package cordon.engine.common;

import org.jspecify.annotations.NullMarked;
