package cordon.engine.simulation.particles;

import cordon.engine.intervention.Dosing;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Policy;
import cordon.engine.intervention.Timeline;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scenario with one set of values, as the particles that have those values need it for the next few days. Its days only rise. */
public final class ParameterSet {
    final Scenario scenario;
    final @Nullable CompiledFlows flows;
    final List<Effect> effects;
    final Dosing dosing;

    /** For each reporting, the chance of each delay. */
    final double[][] chances;

    /** For each observation, the size of its noise, and what its series is divided by. */
    final double[] noise;

    final double[] units;

    private final double[] point;
    private final Timeline timeline;
    private ParametersAndContacts[] conditions = {};
    private final List<List<Effect>> campaigns = new ArrayList<>();
    private final double[][] factors;
    private @Nullable Stretch prepared;
    private int from;
    private double constant;

    /** {@code point} is for whoever varies the values, to know them by. */
    public ParameterSet(Scenario scenario, @Nullable CompiledFlows flows, Policy policy, double... point) {
        this.scenario = scenario;
        this.flows = flows;
        this.effects = policy.effects();
        this.dosing = policy.dosing();
        this.point = point;
        this.timeline = Timeline.withoutWalks(scenario);
        effects.forEach(timeline::add);
        int days = scenario.calendar().lastDay() - scenario.calendar().firstDay() + 1;
        this.chances = new double[scenario.reportings().size()][];
        Arrays.setAll(chances, r -> scenario.reportings().get(r).delay().chances(scenario.numbers(), days));
        this.factors = new double[chances.length][];
        this.noise = new double[scenario.observations().size()];
        this.units = new double[noise.length];
        Arrays.setAll(noise, o -> scenario.observations().get(o).noise().size(scenario.inputs()));
        Arrays.setAll(units, o -> scenario.observations().get(o).model().unit(scenario.numbers()));
    }

    /** Returns its point, which must not be changed. */
    public double[] point() {
        return point;
    }

    /** Works out the days of a stretch, unless that has been done. Threads may then read them. */
    void prepare(Stretch stretch) {
        if (stretch.equals(prepared)) {
            return;
        }
        ParametersAndContacts current = conditions.length == 0 ? null : conditions[conditions.length - 1];
        conditions = new ParametersAndContacts[stretch.until - stretch.from + 1];
        campaigns.clear();
        from = stretch.from;
        for (int day = from; day <= stretch.until; day++) {
            current = current == null || timeline.changesOn(day) ? timeline.enter(day) : current;
            conditions[day - from] = current;
            campaigns.add(dosing.leadingTo().isEmpty() ? List.of() : Vaccinations.among(timeline.inForce(day)));
        }
        Arrays.setAll(
                factors,
                r -> scenario.reportings()
                        .get(r)
                        .factors(
                                from,
                                stretch.until - from + 1,
                                scenario.strata().count(),
                                scenario.numbers()));
        constant = 0;
        for (Stretch.Count count : stretch.ending) {
            constant += count.isUsed ? count.likelihood.constantPart(count.point, noise[count.observation]) : 0;
        }
        prepared = stretch;
    }

    /** Returns the conditions without any walk. They are the same instance for as long as they do not change. */
    ParametersAndContacts conditions(int day) {
        return conditions[day - from];
    }

    List<Effect> campaigns(int day) {
        return campaigns.get(day - from);
    }

    /** Returns what a reporting multiplies by, for each day of the stretch and each stratum. */
    double[] factors(int reporting) {
        return factors[reporting];
    }

    /** Returns the part of the log density at the stretch's end that is the same for any particle. */
    double constant() {
        return constant;
    }
}
