/** JFreeChart figures of results, which the command line saves and the window shows. */
@NullMarked
package cordon.charts;

import org.jspecify.annotations.NullMarked;
