/** The HTML report: one file that needs no network. Its builder escapes all text. */
@NullMarked
package cordon.charts.report;

import org.jspecify.annotations.NullMarked;
