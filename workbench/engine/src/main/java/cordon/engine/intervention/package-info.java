/**
 * What a policy does, without any scripting language: its effects on a timeline, their result on each day's parameters
 * and contacts, and the triggers, moves and doses of one run.
 */
@NullMarked
package cordon.engine.intervention;

import org.jspecify.annotations.NullMarked;
