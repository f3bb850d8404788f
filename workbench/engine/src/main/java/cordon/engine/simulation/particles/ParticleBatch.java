package cordon.engine.simulation.particles;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.observation.Noise;
import cordon.engine.results.ModelOutput;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.DayLoop;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.stepped.SteppedDynamics;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Advances some consecutive particles of one filter, one after another, by the scenario's own method. Each batch has its own random
 * numbers, so the result does not depend on which thread takes it.
 */
final class ParticleBatch {
    /** For each count that ends with the last stretch: the highest log density, and whether any particle expected more than nothing. */
    double[] best = {};

    boolean[] expectedAny = {};

    private final Particles particles;
    private final int first;
    private final int end;
    private final ParticleLayout layout;
    private final SeededStream random;
    private final ParticleConditions conditions;
    private final ParticleDays days;
    private final DailySums.@Nullable Part shown;
    private final double[][][] predicted;
    private final int predictedEvery;
    private final boolean varied;
    private ParameterSet builtFor;
    private Dynamics dynamics;
    private @Nullable Vaccinations doses;

    /** {@code predicted} takes what some particles expect, by observation, point and particle. With {@code varied}, each has its own values. */
    ParticleBatch(
            Particles particles,
            int first,
            int end,
            ParticleLayout layout,
            SeededStream random,
            DailySums.@Nullable Part shown,
            double[][][] predicted,
            boolean varied) {
        this.particles = particles;
        this.first = first;
        this.end = end;
        this.layout = layout;
        this.random = random;
        this.shown = shown;
        this.predicted = predicted;
        this.predictedEvery = predicted.length == 0 ? 0 : particles.count / predicted[0][0].length;
        this.varied = varied;
        this.days = new ParticleDays(layout);
        this.builtFor = particles.values[first];
        this.conditions = new ParticleConditions(builtFor, layout, shown != null, random);
        this.dynamics = start(builtFor);
    }

    Dynamics dynamics() {
        return dynamics;
    }

    void advance(Stretch stretch) {
        best = new double[stretch.ending.length];
        expectedAny = new boolean[best.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        if (shown != null) {
            shown.clear();
        }
        days.makeRoom(stretch);
        for (int p = first; p < end; p++) {
            if (particles.resampled) {
                System.arraycopy(
                        particles.earlier,
                        particles.ancestors[p] * layout.size,
                        particles.numbers,
                        p * layout.size,
                        layout.size);
            }
            if (varied) {
                advanceVaried(p, stretch);
            } else {
                advance(p, stretch);
            }
        }
    }

    /** Values under which the run fails are impossible ones. */
    private void advanceVaried(int p, Stretch stretch) {
        ParameterSet values = particles.values[p];
        try {
            if (particles.logWeights[p] > Double.NEGATIVE_INFINITY) {
                values.prepare(stretch);
                if (!values.scenario
                        .model()
                        .ageing()
                        .equals(builtFor.scenario.model().ageing())) {
                    builtFor = values;
                    dynamics = start(values);
                    doses = null;
                }
                advance(p, stretch);
            }
        } catch (InputException impossible) {
            particles.logWeights[p] = Double.NEGATIVE_INFINITY;
        }
    }

    private void advance(int p, Stretch stretch) {
        ParameterSet values = particles.values[p];
        int at = p * layout.size;
        load(p, stretch);
        System.arraycopy(particles.numbers, at, days.rows, 0, layout.daily);
        simulate(values, stretch, shown != null && shown.wantsRt(p));
        days.count(stretch, values, particles.numbers, at);
        System.arraycopy(days.rows, days.at(stretch, stretch.until), particles.numbers, at, layout.daily);
        if (shown != null) {
            shown.add(p, days.rows, stretch.daysShown());
        }
        if (particles.pasts.length > 0 && !stretch.isFirst) {
            particles.pasts[p] = new Particles.Ancestry(
                    particles.pasts[p], Arrays.copyOf(days.rows, stretch.daysShown() * layout.daily));
        }
        weigh(p, stretch);
    }

    private void simulate(ParameterSet values, Stretch stretch, boolean wantsRt) {
        double[] rows = days.rows;
        boolean derives = conditions.derives(wantsRt);
        if (!stretch.isFirst) {
            // A step of a walk that no observation has seen yet is taken after the resampling, so that copies differ.
            if (!layout.observesDerived) {
                conditions.walk(values, rows, 0, stretch.from);
            }
            dynamics.setConditions(conditions.enter(values, rows, 0, stretch.from), stretch.until);
            if (derives && shown != null) {
                conditions.derive(values, rows, 0, stretch.from, wantsRt);
            }
        }
        for (int day = stretch.eve() + 1, at = layout.daily; day <= stretch.until; day++, at += layout.daily) {
            if (!stretch.isFirst) {
                dynamics.advance();
            }
            save(values, at, day);
            if (day == stretch.until && layout.observesDerived) {
                conditions.walk(values, rows, at, day);
                conditions.enter(values, rows, at, day);
            } else if (day < stretch.until && !values.conditions(day).equals(values.conditions(day - 1))) {
                dynamics.setConditions(conditions.enter(values, rows, at, day), stretch.until);
            }
            if (derives && (day < stretch.until || layout.observesDerived)) {
                conditions.derive(values, rows, at, day, wantsRt);
            }
        }
    }

    private void load(int p, Stretch stretch) {
        double[] numbers = particles.numbers;
        int at = p * layout.size;
        Scenario scenario = particles.values[p].scenario;
        if (stretch.isFirst) {
            double[] counts = scenario.initial().counts();
            System.arraycopy(counts, 0, numbers, at, counts.length);
        }
        dynamics.restore(numbers, at, stretch.from);
        if (dynamics instanceof SteppedDynamics stepped) {
            particles.simulations[p] = stretch.isFirst
                    ? stepped.start(scenario, Particles.unusedReplicate(random))
                    : particles.simulations[p];
            stepped.use(particles.simulations[p]);
        }
        if (!layout.campaigns.isEmpty()) {
            doses = doses == null ? new Vaccinations(scenario, Particles.unusedReplicate(random), dynamics) : doses;
            doses.restore(layout.campaigns, numbers, at + layout.doses);
            dynamics.restoreFailedDoses(numbers, at + layout.failedDoses);
        }
    }

    /** Gives the day's doses, and writes the day's state. */
    private void save(ParameterSet values, int at, int day) {
        if (doses != null) {
            doses.give(values.campaigns(day));
            doses.save(layout.campaigns, days.rows, at + layout.doses);
            dynamics.saveFailedDoses(days.rows, at + layout.failedDoses);
        }
        if (layout.walks < layout.daily) {
            System.arraycopy(days.rows, layout.walks, days.rows, at + layout.walks, layout.daily - layout.walks);
        }
        dynamics.save(days.rows, at);
    }

    private void weigh(int p, Stretch stretch) {
        ParameterSet values = particles.values[p];
        double logWeight = values.constant();
        for (int c = 0; c < stretch.ending.length; c++) {
            Stretch.Count count = stretch.ending[c];
            double expected = particles.numbers[p * layout.size + count.sum] / values.units[count.observation];
            particles.numbers[p * layout.size + count.sum] = 0;
            if (predictedEvery > 0 && p % predictedEvery == 0 && p / predictedEvery < predicted[0][0].length) {
                predicted[count.observation][count.point][p / predictedEvery] = expected;
            }
            if (count.isUsed) {
                double density = count.likelihood.varyingPart(count.point, expected, values.noise[count.observation]);
                logWeight += Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
                best[c] = density > best[c] ? density : best[c];
                expectedAny[c] |= expected > Noise.LEAST_EXPECTED;
            }
        }
        particles.logWeights[p] += logWeight;
    }

    private Dynamics start(ParameterSet values) {
        TrackedSeries tracked = TrackedSeries.counts(values.scenario.description(), false, false);
        return DayLoop.start(
                values.scenario,
                values.flows,
                Particles.unusedReplicate(random),
                tracked,
                values.dosing.failingIn(),
                new ModelOutput(false));
    }
}
