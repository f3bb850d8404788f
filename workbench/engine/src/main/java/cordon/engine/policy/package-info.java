/** Carries out a policy during one run: its triggers, its actions and its doses. It knows no scripting language, and no model. */
@NullMarked
package cordon.engine.policy;

import org.jspecify.annotations.NullMarked;
