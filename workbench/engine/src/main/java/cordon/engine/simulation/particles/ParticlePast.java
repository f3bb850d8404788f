package cordon.engine.simulation.particles;

import static java.util.Objects.requireNonNull;

import cordon.engine.intervention.Effect;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Timeline;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Walk;
import cordon.engine.simulation.Past;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.stepped.SteppedDynamics;
import cordon.sdk.Simulation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The path of one particle up to the last observation, and the values that it had. It is immutable. */
public final class ParticlePast {
    private final Scenario scenario;
    private final List<Effect> effects;
    private final ParticleLayout layout;
    private final double[] days;
    private final @Nullable Simulation simulation;

    ParticlePast(ParameterSet values, ParticleLayout layout, Particles.Ancestry line, @Nullable Simulation simulation) {
        Deque<double[]> stretches = new ArrayDeque<>();
        for (Particles.Ancestry part = line; part != null; part = part.before) {
            stretches.push(part.days);
        }
        this.scenario = values.scenario;
        this.effects = values.effects;
        this.layout = layout;
        this.days = stretches.stream().flatMapToDouble(Arrays::stream).toArray();
        this.simulation = simulation;
    }

    /** Returns some numbers in which each walk that this particle had takes its path. */
    public ScenarioNumbers withWalks(ScenarioNumbers numbers) {
        List<String> own = scenario.numbers().walks().stream().map(Walk::name).toList();
        ScenarioNumbers changed = numbers;
        for (int w = 0; w < numbers.walks().size(); w++) {
            int place = own.indexOf(numbers.walks().get(w).name());
            if (place >= 0) {
                Walk had = scenario.numbers().walks().get(place);
                double[] path = IntStream.rangeClosed(0, had.periodOn(lastDay()))
                        .mapToDouble(period -> days[at(period * had.every()) + layout.walks + place])
                        .toArray();
                changed = changed.withWalk(w, numbers.walks().get(w).along(path));
            }
        }
        return changed;
    }

    /** Returns it for one run. */
    public Past recall() {
        Timeline timeline = new Timeline(scenario.with(withWalks(scenario.numbers())));
        effects.forEach(timeline::add);
        return new Past() {
            @Override
            public int lastDay() {
                return ParticlePast.this.lastDay();
            }

            @Override
            public List<Effect> campaigns(int day) {
                return Vaccinations.among(timeline.inForce(day));
            }

            @Override
            public ParametersAndContacts conditions(int day) {
                return timeline.on(day);
            }

            @Override
            public void restore(int day, Dynamics dynamics, @Nullable Vaccinations doses, int replicate) {
                dynamics.restore(days, at(day), day);
                if (doses != null && !layout.campaigns.isEmpty()) {
                    doses.restore(layout.campaigns, days, at(day) + layout.doses);
                    dynamics.restoreFailedDoses(days, at(day) + layout.failedDoses);
                }
                if (day == lastDay() && dynamics instanceof SteppedDynamics stepped) {
                    stepped.use(
                            stepped.copy(requireNonNull(simulation), replicate).orElseThrow());
                }
            }
        };
    }

    private int lastDay() {
        return scenario.calendar().firstDay() + days.length / layout.daily - 1;
    }

    private int at(int day) {
        return (day - scenario.calendar().firstDay()) * layout.daily;
    }
}
