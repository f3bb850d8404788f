/** Work on several cores whose results do not depend on how many there are. */
@NullMarked
package cordon.engine.common.parallel;

import org.jspecify.annotations.NullMarked;
