package cordon.engine.simulation.stochastic;

import static java.util.Objects.requireNonNull;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.ForceBounds;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Interval;
import cordon.engine.model.expression.Operator;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact method for rates that depend on the time (Lewis and Shedler 1979). Candidate events come at a rate that
 * interval arithmetic proves to be high enough, for a window of time and a range of counts; each is kept with the
 * probability that the true rate gives it.
 */
public final class Thinning extends StochasticDynamics {
    private static final double LONGEST_WINDOW = 0.5;
    private static final double SHORTEST_WINDOW = 0x1p-24;

    private final RateEvaluator rates;
    private final double[] people;
    private final Interval[] box;
    private final int[] counted;
    private @Nullable ParametersAndContacts conditions;

    public Thinning(Scenario scenario, CompiledFlows compiled, int replicate) {
        super(scenario, compiled.system(), replicate);
        this.rates = compiled.eachFlow().instantiate();
        this.people = new double[places];
        this.box = new Interval[counts.length - 2];
        this.counted = system.states().counted();
    }

    @Override
    public void setConditions(ParametersAndContacts next, int until) {
        conditions = next;
        rates.configure(next.parameters(), next.mixing());
    }

    @Override
    public void advance() {
        for (double time = day; time < day + 1; ) {
            time = window(time);
        }
        day++;
    }

    @Override
    public OptionalLong events() {
        return totalCarried();
    }

    /** Simulates under one bound, and returns the time at which that ceases to hold. */
    private double window(double from) {
        double now = total(from);
        double length = LONGEST_WINDOW;
        double ceiling = ceiling(from, length, true);
        // A loose bound wastes candidates, and one that takes in a pole is of no use.
        while (!(ceiling * length < 20 || ceiling < 4 * now) && length > SHORTEST_WINDOW) {
            length /= 4;
            ceiling = ceiling(from, length, Double.isFinite(ceiling) && length > 0x1p-8);
        }
        if (!Double.isFinite(ceiling)) {
            total(from + length);
            throw faults.general(
                    from,
                    "a rate is not finite, or has no bound, just after this time",
                    "Look for a division by something that passes through zero.");
        }
        checkPace(from, ceiling);
        double until = Math.min(day + 1, from + length);
        for (double time = from + random.nextExponential() / ceiling;
                time < until;
                time += random.nextExponential() / ceiling) {
            double target = random.nextDouble() * ceiling;
            if (target < total(time)) {
                int place = select(people, 0, 1, people.length, target);
                fire(place);
                if (hasLeftBox(sources[place]) || hasLeftBox(targets[place])) {
                    return time;
                }
            }
        }
        return until;
    }

    private double total(double time) {
        evaluate(rates, time, people);
        check(time, people);
        double total = 0;
        for (double flow : people) {
            total += flow;
        }
        return total;
    }

    private boolean hasLeftBox(int index) {
        return index < box.length && (counts[index] < box[index].low() || counts[index] > box[index].high());
    }

    /** Returns a bound on the sum of all flows during a window, while the counts stay near or at their values now. */
    private double ceiling(double from, double length, boolean roomy) {
        Interval time = new Interval(from, Math.min(day + 1, from + length));
        for (int i = 0; i < box.length; i++) {
            double room = roomy ? Math.floor(2 + 0.05 * counts[i]) : 0;
            box[i] = new Interval(Math.max(0, counts[i] - room), counts[i] + room);
        }
        Interval[][] forces = new Interval[strata][system.sources().size()];
        Interval[] sizes = IntStream.range(0, strata).mapToObj(this::size).toArray(Interval[]::new);
        Interval[] amounts = new Interval[strata];
        for (int source = 0; source < system.sources().size(); source++) {
            Expression amount = system.sources().get(source);
            Arrays.setAll(amounts, stratum -> bound(amount, stratum, time, forces[stratum]));
            Interval[] ofSource = ForceBounds.of(requireNonNull(conditions).mixing(), amounts, sizes);
            for (int stratum = 0; stratum < strata; stratum++) {
                forces[stratum][source] = ofSource[stratum];
            }
        }
        double ceiling = mostAgeing(count -> box[count].high());
        for (int place = 0; place < system.flows().size() * strata; place++) {
            ceiling += Math.max(
                    0,
                    bound(system.flows().get(place / strata).people(), place % strata, time, forces[place % strata])
                            .high());
        }
        return ceiling * (1 + 1e-9);
    }

    private Interval bound(Expression expression, int stratum, Interval time, Interval[] forces) {
        return Interval.evaluate(expression, variable -> {
            if (variable instanceof Expression.ParameterValue parameter) {
                return Interval.of(requireNonNull(conditions).parameters()[parameter.index() * strata + stratum]);
            }
            if (variable instanceof Expression.Count count) {
                return box[count.compartment() * strata + stratum];
            }
            return variable instanceof Expression.Force force
                    ? forces[force.source()]
                    : variable instanceof Expression.Time ? time : size(stratum);
        });
    }

    private Interval size(int stratum) {
        Interval size = Interval.of(0);
        for (int state : counted) {
            size = size.apply(Operator.ADD, box[state * strata + stratum]);
        }
        return size;
    }
}
