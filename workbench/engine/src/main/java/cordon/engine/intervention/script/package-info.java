/** Intervention scripts. Groovy is used here alone, and is loaded only when a scenario has a script. */
@NullMarked
package cordon.engine.intervention.script;

import org.jspecify.annotations.NullMarked;
