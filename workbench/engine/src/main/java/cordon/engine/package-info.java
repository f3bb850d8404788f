/**
 * From files to results. The data goes through {@code io}, {@code scenario}, {@code plan} and {@code simulation} to
 * {@code results}. Begin with {@link cordon.engine.scenario.read.ScenarioFile} and {@link
 * cordon.engine.plan.Experiment}.
 */
@NullMarked
package cordon.engine;

import org.jspecify.annotations.NullMarked;
