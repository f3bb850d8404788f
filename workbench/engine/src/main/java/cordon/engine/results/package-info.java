/** What runs give: columns of doubles, the metrics drawn from them, and the comparison of variants. */
@NullMarked
package cordon.engine.results;

import org.jspecify.annotations.NullMarked;
