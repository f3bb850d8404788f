/** Reads tables as people have them: delimited files and workbooks, with their headers, numbers and dates. */
@NullMarked
package cordon.engine.io.table;

import org.jspecify.annotations.NullMarked;
