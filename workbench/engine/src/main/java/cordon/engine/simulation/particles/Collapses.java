package cordon.engine.simulation.particles;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.observation.Noise;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Follows how many particles stay effective, and words the warning for the days on which they collapse. */
public final class Collapses {
    public static final double LEAST_SHARE = 0.01;

    private final Scenario scenario;
    private final int particles;
    private final NavigableMap<Integer, Double> effective = new TreeMap<>();
    private final List<Collapse> found = new ArrayList<>();

    private record Collapse(Observation observed, int point, double effective, boolean impossible) {}

    Collapses(Scenario scenario, int particles) {
        this.scenario = scenario;
        this.particles = particles;
    }

    /** Returns the effective number of particles on each day with an observation, as the mean of the filters. */
    public NavigableMap<Integer, Double> effective() {
        return Collections.unmodifiableNavigableMap(effective);
    }

    /** Takes the end of a stretch that weighs, with the batches of all filters. */
    void note(Stretch stretch, ParameterSet values, List<Particles> filters, List<ParticleBatch> batches) {
        int each = batches.size() / filters.size();
        double sum = 0;
        int worst = 0;
        double worstGap = Double.POSITIVE_INFINITY;
        boolean impossible = false;
        for (int f = 0; f < filters.size(); f++) {
            List<ParticleBatch> own = batches.subList(f * each, (f + 1) * each);
            sum += IntStream.range(0, stretch.ending.length).anyMatch(c -> isImpossible(stretch, c, own))
                    ? 0
                    : filters.get(f).effective;
        }
        for (int c = 0; c < stretch.ending.length; c++) {
            Stretch.Count count = stretch.ending[c];
            int place = c;
            double value = scenario.observations().get(count.observation).data().value(count.point);
            double gap = batches.stream()
                            .mapToDouble(batch -> batch.best[place])
                            .max()
                            .orElseThrow()
                    - count.likelihood.varyingPart(count.point, value, values.noise[count.observation]);
            if (count.isUsed && gap < worstGap) {
                worst = c;
                worstGap = gap;
                impossible = isImpossible(stretch, c, batches);
            }
        }
        effective.put(stretch.until, sum / filters.size());
        if (sum / filters.size() < LEAST_SHARE * particles) {
            Stretch.Count count = stretch.ending[worst];
            found.add(new Collapse(
                    scenario.observations().get(count.observation), count.point, sum / filters.size(), impossible));
        }
    }

    /** Returns a warning of the first collapse, which lists the days of the others. */
    public Optional<Problem> warning() {
        return found.stream().findFirst().map(first -> {
            Observation observed = first.observed;
            String whose = scenario.strata().title(observed.part());
            List<String> later = found.stream()
                    .skip(1)
                    .limit(8)
                    .map(other -> other.observed.series().name() + " on " + day(other))
                    .toList();
            return Problem.warning(
                    observed.noise().location(),
                    "the particles collapse on " + day(first) + ", where "
                            + observed.series().name() + (whose.isEmpty() ? "" : " in " + whose) + " is "
                            + Wording.number(observed.data().value(first.point)) + ": "
                            + (first.impossible
                                    ? "none of them could have given that, since each expects 0"
                                    : "only " + Wording.figure(first.effective) + " of " + Wording.figure(particles)
                                            + " stay effective")
                            + (later.isEmpty()
                                    ? ""
                                    : ". They do so again at " + Wording.list(later)
                                            + (found.size() > 9 ? ", and more" : "")),
                    "The log-likelihood is likely too low, by more than its standard error. Check that value, and try more particles"
                            + (observed.noise().kind() == Noise.Kind.NEGATIVE_BINOMIAL
                                    ? ""
                                    : ", or noise: negative-binomial")
                            + "."
                            + (first.impossible
                                    ? " If the outbreak has died out in every particle, the model needs a way for new cases to arrive."
                                    : ""));
        });
    }

    private String day(Collapse collapse) {
        return scenario.calendar().describe(collapse.observed.data().day(collapse.point));
    }

    private boolean isImpossible(Stretch stretch, int ending, List<ParticleBatch> batches) {
        Stretch.Count count = stretch.ending[ending];
        Observation observed = scenario.observations().get(count.observation);
        return count.isUsed
                && observed.noise().kind() != Noise.Kind.NORMAL
                && observed.data().value(count.point) > 0
                && batches.stream().noneMatch(batch -> batch.expectedAny[ending]);
    }
}
