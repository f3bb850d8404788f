/** JMH benchmarks. Each class measures Cordon and a method named baseline in one run, so that results are ratios. */
@NullMarked
package cordon.benchmarks;

import org.jspecify.annotations.NullMarked;
