/** Checking a plugin against the contract, and packing a model as one. */
@NullMarked
package cordon.app.plugin;

import org.jspecify.annotations.NullMarked;
