/** An age-structured model of COVID-19 with silent transmission, hospitals and intensive care. */
@NullMarked
package cordon.plugins.sepaihrd;

import org.jspecify.annotations.NullMarked;
