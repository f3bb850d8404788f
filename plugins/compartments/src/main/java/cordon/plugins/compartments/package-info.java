/** The textbook compartmental models. With groups, each is its age-structured form. */
@NullMarked
package cordon.plugins.compartments;

import org.jspecify.annotations.NullMarked;
