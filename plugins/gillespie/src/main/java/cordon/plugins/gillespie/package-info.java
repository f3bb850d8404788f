/** Exact continuous-time SIR on a contact network. */
@NullMarked
package cordon.plugins.gillespie;

import org.jspecify.annotations.NullMarked;
