package cordon.engine.results;

import cordon.engine.dynamics.ModelOutput;
import cordon.engine.scenario.Scenario;
import cordon.engine.timeline.Spell;
import java.util.List;

/**
 * One replicate of one variant.
 *
 * @param replicate counted from 1
 */
public record Run(Scenario scenario, int replicate, Trajectory trajectory, List<Spell> spells, ModelOutput output) {}
