/**
 * What sensitivity analysis and policy search share: the addresses that vary, the metrics, and the runs at one point.
 */
@NullMarked
package cordon.analysis.study;

import org.jspecify.annotations.NullMarked;
