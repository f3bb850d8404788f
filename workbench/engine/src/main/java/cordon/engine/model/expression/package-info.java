/** The language of rates: its tree, its parser, and values with their derivatives. It is never Groovy. */
@NullMarked
package cordon.engine.model.expression;

import org.jspecify.annotations.NullMarked;
