/** The search for the values that best meet a goal within limits. */
@NullMarked
package cordon.analysis.policy;

import org.jspecify.annotations.NullMarked;
