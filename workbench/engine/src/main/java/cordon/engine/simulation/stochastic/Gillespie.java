package cordon.engine.simulation.stochastic;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.Ageing;
import cordon.engine.model.RateEvaluator;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Gillespie's direct method (1977), for rates that do not depend on the time. Waiting times have no memory, so beginning
 * afresh each day is exact, also where a schedule changes a rate.
 */
public final class Gillespie extends StochasticDynamics {
    private static final int MOST_FLOWS_RECOMPUTED = 40;

    private final RateEvaluator rates;
    private final double[] people;
    private final @Nullable EventRates updated;
    private boolean watched;

    public Gillespie(Scenario scenario, CompiledFlows compiled, int replicate) {
        super(scenario, compiled.system(), replicate);
        this.rates = compiled.eachFlow().instantiate();
        this.people = new double[places];
        Ageing ageing = scenario.model().ageing();
        if (strata <= 2 || people.length <= MOST_FLOWS_RECOMPUTED) {
            this.updated = null;
        } else if (scenario.strata().hasRegions()) {
            this.updated = new RegionalEventRates(compiled, scenario.strata(), ageing);
        } else {
            this.updated = ageing.moves().isEmpty() ? new GroupedEventRates(compiled, strata) : null;
        }
    }

    @Override
    public void setConditions(ParametersAndContacts conditions, int until) {
        rates.configure(conditions.parameters(), conditions.mixing());
        watched = rates.canBeNegative();
        if (updated != null) {
            updated.setConditions(conditions);
        }
    }

    @Override
    public void advance() {
        if (updated == null) {
            recomputingAll();
        } else {
            recomputingSome(updated);
        }
        day++;
    }

    @Override
    public OptionalLong events() {
        return totalCarried();
    }

    private void recomputingAll() {
        double time = 0;
        for (int events = 0; ; events++) {
            evaluate(rates, day, people);
            double total = 0;
            for (double flow : people) {
                total += flow;
            }
            if (watched || !(total < Double.POSITIVE_INFINITY) || (events & 0xffff) == 0) {
                check(day + time, people);
                checkPace(day + time, total);
            }
            time += random.nextExponential() / total;
            if (!(time < 1)) {
                return;
            }
            fire(select(people, 0, 1, people.length, random.nextDouble() * total));
        }
    }

    private void recomputingSome(EventRates events) {
        double time = 0;
        for (int count = 0; ; count++) {
            // Starting over now and then also clears the rounding that the updates gather.
            boolean afresh = (count & 0xffff) == 0;
            if (afresh) {
                events.reset(counts);
            }
            double total = events.total();
            if (afresh || !(total < Double.POSITIVE_INFINITY) || (watched && events.hasNegative())) {
                evaluate(rates, day, people);
                check(day + time, people);
                checkPace(day + time, total);
            }
            // Once the last case has gone, rounding may leave the total just below 0.
            time += random.nextExponential() / Math.max(0, total);
            if (!(time < 1)) {
                return;
            }
            int place = events.choose(random);
            fire(place);
            events.update(counts, place);
        }
    }
}
