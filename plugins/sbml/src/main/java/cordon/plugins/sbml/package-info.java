/** Imports SBML: the XML is read into formulas, and those are written as the flows of a scenario. */
@NullMarked
package cordon.plugins.sbml;

import org.jspecify.annotations.NullMarked;
