package cordon.engine.plan;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.particles.ParticleFilter;
import cordon.engine.simulation.particles.ParticlePast;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gives each replicate of a variant the past of a particle, from a filter of the baseline under that replicate's draw. */
final class FilteredReplicates implements IntFunction<Plan> {
    // Fewer particles would pull the chosen path towards the model's own.
    private static final int FEWEST_PARTICLES = 500;
    private static final int TRIED_WITH_CONDITIONS = 8;

    private final IntFunction<Plan> baseline;
    private final IntFunction<Plan> variant;
    private final int particles;
    private final Problem note;
    private final boolean goesOn;

    /** Both functions give a replicate's plan, with its draw in place. */
    FilteredReplicates(IntFunction<Plan> baseline, IntFunction<Plan> variant, int particles) {
        this.baseline = baseline;
        this.variant = variant;
        this.particles = Math.max(FEWEST_PARTICLES, particles);
        Plan fitted = baseline.apply(1);
        Plan first = variant.apply(1);
        Scenario scenario = first.scenario();
        this.note = Problem.note(
                scenario.source().at("variants", scenario.variant()),
                "this differs from what was fitted before the last observation, on "
                        + scenario.calendar().describe(ParticleFilter.lastUsedDay(fitted.scenario()))
                        + ", so it runs from the beginning and not from the filtered state");
        this.goesOn = first.beginsAs(fitted)
                && IntStream.rangeClosed(1, first.policy().live() == null ? 1 : TRIED_WITH_CONDITIONS)
                        .allMatch(replicate -> variant.apply(replicate)
                                .runAfter(past(replicate), replicate, false)
                                .isPresent());
    }

    @Override
    public Plan apply(int replicate) {
        return variant.apply(replicate).after(goesOn ? past(replicate) : null, note);
    }

    private ParticlePast past(int replicate) {
        Plan plan = baseline.apply(replicate);
        long seed = new SeededStream(plan.scenario().seed(), replicate, "past").nextLong();
        return new ParticleFilter(plan.forParticles(), new ParticleFilter.Size(particles, 1, seed, 1))
                .keepingPasts()
                .run()
                .past();
    }
}
