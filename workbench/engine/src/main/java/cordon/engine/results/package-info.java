/** What runs give: columns of doubles, the metrics drawn from them, and the likelihood of the observations. */
@NullMarked
package cordon.engine.results;

import org.jspecify.annotations.NullMarked;
