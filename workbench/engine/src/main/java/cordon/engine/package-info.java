/**
 * The engine's entry points. Read a {@link cordon.engine.reader.ScenarioFile}, prepare an {@link
 * cordon.engine.Experiment}, and run it; or loop around one of its plans.
 */
@NullMarked
package cordon.engine;

import org.jspecify.annotations.NullMarked;
