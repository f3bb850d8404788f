package cordon.engine.simulation.ode;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.expression.Expression;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.FlowErrors;
import cordon.engine.simulation.dynamics.TimeSwitches;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The system that a solver advances. Its first {@link #counts} components are the people of each state. Those whose dose
 * failed follow, up to {@link #variables}. The others count entries: no rate depends on them, so which of them are tracked
 * changes no other number.
 */
final class OdeSystem {
    final int counts;
    final int variables;
    final int size;
    final boolean usesTime;
    final boolean switchesWithCounts;
    final FlowErrors faults;

    private final CompiledFlows compiled;
    private final List<Integer> counters;
    private final int strata;
    private final int[] infected;
    private final Ageing ageing;
    private final int[] ageingStates;
    private final RateEvaluator rates;
    private final @Nullable RatePulses pulses;
    private final @Nullable TimeSwitches switches;
    private double stepFrom = Double.NaN;
    private double stepUntil = Double.NaN;
    private @Nullable ParametersAndContacts conditions;
    private @Nullable RateEvaluator eachFlow;
    private @Nullable StateJacobian jacobian;
    private double[] flows = {};
    private boolean watched;

    OdeSystem(Scenario scenario, CompiledFlows compiled, List<Integer> counters) {
        FlowSystem system = compiled.system();
        this.compiled = compiled;
        this.counters = counters;
        this.faults = new FlowErrors(scenario, system);
        this.strata = scenario.strata().count();
        this.counts = system.states().people() * strata;
        this.variables = system.states().size() * strata;
        this.size = variables + counters.size() * strata;
        this.infected = system.states().infected();
        this.ageing = scenario.model().ageing();
        this.ageingStates =
                ageing.moves().isEmpty() ? new int[0] : system.states().ageing();
        this.usesTime = system.usesTime();
        this.switchesWithCounts = system.hasConditions() && system.switchesWithCounts();
        this.pulses = usesTime ? new RatePulses(system, strata) : null;
        this.switches = TimeSwitches.of(system, strata);
        this.rates = compiled.derivatives(counters).instantiate();
    }

    void setConditions(ParametersAndContacts next) {
        conditions = next;
        eachFlow = null;
        rates.configure(next.parameters(), next.mixing());
        watched = rates.canBeNegative();
    }

    void slope(double time, double[] state, double[] slope) {
        rates.evaluate(seen(time), state, slope);
        if (ageingStates.length > 0) {
            ageing.addChange(ageingStates, strata, state, slope);
        }
    }

    /** Writes the derivative of each component's slope by each variable. */
    void jacobian(double time, double[] state, double[][] into) {
        if (jacobian == null) {
            jacobian = new StateJacobian(compiled, counters, strata, ageing);
        }
        jacobian.evaluate(seen(time), state, requireNonNull(conditions), into);
    }

    /** Returns the greatest rate at which any count, by itself, feeds back on its own change. */
    double fastestRate(double time, double[] state) {
        double[][] slopes = new double[variables][variables];
        jacobian(time, state, slopes);
        return IntStream.range(0, variables)
                .mapToDouble(i -> Math.abs(slopes[i][i]))
                .max()
                .orElse(0);
    }

    /** Keeps the rates within one step, and returns whether that can change the slope at its beginning. */
    boolean confineTo(double from, double until) {
        if (switches != null) {
            stepFrom = from;
            stepUntil = until;
        }
        return switches != null;
    }

    private double seen(double time) {
        return Double.isNaN(stepFrom) ? time : TimeSwitches.inside(time, stepFrom, stepUntil);
    }

    /** Returns the length, up to h, of a step in which no condition on the time changes. */
    double untilSwitch(double time, double h) {
        return switches == null
                ? h
                : switches.clear(time, h, requireNonNull(conditions).parameters());
    }

    /** Returns the length, up to h, of a step that cannot pass over a switch or a pulse in a rate. */
    double clear(double time, double h) {
        double length = untilSwitch(time, h);
        double margin = switches == null ? 0 : TimeSwitches.margin(time);
        if (pulses == null || length <= 4 * margin) {
            return length;
        }
        double inner = length - 2 * margin;
        double smooth =
                pulses.clear(time + margin, inner, requireNonNull(conditions).parameters());
        return smooth < inner ? smooth : length;
    }

    /** Returns all the people who are infected, if they are fewer than one, and otherwise some number from one on. */
    double fewInfected(double[] state) {
        double sum = 0;
        for (int compartment : infected) {
            for (int i = compartment * strata; i < (compartment + 1) * strata; i++) {
                sum += state[i];
            }
            if (sum >= 1) {
                break;
            }
        }
        return sum;
    }

    /** Refuses a flow that runs backwards by more than the solver's error. Most models cannot, and pay nothing. */
    void checkDirections(double time, double[] state, double tolerance) {
        if (watched) {
            double[] people = flows(time, state);
            for (int place = 0; place < people.length; place++) {
                if (people[place] < -tolerance) {
                    throw faults.badValue(time, place, people[place]);
                }
            }
        }
    }

    /** Explains why a compartment that is empty goes on falling. */
    InputException emptied(double time, double[] state, int component) {
        double[] people = flows(time, state);
        for (int place = component % strata; place < people.length; place += strata) {
            if (people[place] > 0
                    && compiled.system().flows().get(place / strata).from() == component / strata) {
                return faults.emptied(time, place);
            }
        }
        return stuck(time, state, new double[size]);
    }

    /** Explains why a compartment cannot be held at a threshold of 0. */
    InputException switchesAtEmpty(double time, double[] next) {
        List<ParsedFlow> all = compiled.system().flows();
        return IntStream.range(0, all.size() * strata)
                .filter(place -> all.get(place / strata).from() >= 0
                        && next[all.get(place / strata).from() * strata + place % strata] < 0
                        && all.get(place / strata).people().anyPart(Expression::isSwitch))
                .mapToObj(place -> faults.emptied(time, place))
                .findFirst()
                .orElseGet(() -> tooFast(time, next));
    }

    /** Explains why a step of fixed length fails. */
    InputException stepTooLong(double time, double h, double[] state, double[] slope) {
        return badFlow(time, state, slope, 0, h)
                .orElseGet(
                        () -> faults.general(
                                time,
                                "steps of " + Wording.number(h)
                                        + " days give counts that are negative, not finite or far from right",
                                "The rates are too fast for them, or a total empties a compartment. Shorten solver.step, or use dopri5."));
    }

    /** Looks for a flow that is negative here, or is not finite at one of some distances ahead. */
    private Optional<InputException> badFlow(double time, double[] state, double[] slope, double... reaches) {
        double[] ahead = new double[state.length];
        for (double reach : reaches) {
            Arrays.setAll(ahead, i -> reach == 0 ? state[i] : Math.max(0, state[i] + reach * slope[i]));
            double[] people = flows(time + reach, ahead);
            for (int place = 0; place < people.length; place++) {
                if (!Double.isFinite(people[place]) || (reach == 0 && people[place] < 0)) {
                    return Optional.of(faults.badValue(time, place, people[place]));
                }
            }
        }
        return Optional.empty();
    }

    /** Explains why no step from this state succeeds, or why it takes too many. */
    InputException stuck(double time, double[] state, double[] slope) {
        return badFlow(time, state, slope, 0, 1e-9, 1e-6).orElseGet(() -> tooFast(time, state));
    }

    private InputException tooFast(double time, double[] state) {
        if (Arrays.stream(state).anyMatch(value -> value > 1e100)) {
            return faults.general(
                    time,
                    "the counts grow without bound, and will not stay finite",
                    "Check the arrivals, or run for fewer days.");
        }
        // A fast flow keeps its compartment near empty, so its rate shows best with someone there.
        double[] ahead = Arrays.stream(state).map(count -> Math.max(1, count)).toArray();
        double[] people = flows(time, ahead);
        IntToDoubleFunction rate = place -> people[place] / sourceOf(place, ahead);
        int fastest = IntStream.range(0, people.length)
                .boxed()
                .max(Comparator.comparingDouble(rate::applyAsDouble))
                .orElse(-1);
        if (fastest < 0 || rate.applyAsDouble(fastest) < 10) {
            return faults.general(
                    time,
                    "the equations are too stiff, or change too abruptly, for the solver to meet its tolerance",
                    "Check the rates near that day, or loosen solver.rtol.");
        }
        return faults.tooFast(
                time,
                fastest,
                rate.applyAsDouble(fastest),
                "the equations are too stiff for the solver",
                "Rates are per day: check the units. If they are right, write solver: {name: rosenbrock}.");
    }

    private double sourceOf(int place, double[] state) {
        ParsedFlow flow = compiled.system().flows().get(place / strata);
        return state[(flow.from() == Step.OUTSIDE ? flow.to() : flow.from()) * strata + place % strata];
    }

    private double[] flows(double time, double[] state) {
        if (eachFlow == null) {
            eachFlow = compiled.eachFlow().instantiate();
            eachFlow.configure(requireNonNull(conditions).parameters(), conditions.mixing());
            flows = new double[compiled.system().flows().size() * strata];
        }
        eachFlow.evaluate(seen(time), state, flows);
        return flows;
    }
}
