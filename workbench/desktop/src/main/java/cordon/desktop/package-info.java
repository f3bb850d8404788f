/** The workbench window. State is in plain classes that need no display; the panels only show it. */
@NullMarked
package cordon.desktop;

import org.jspecify.annotations.NullMarked;
