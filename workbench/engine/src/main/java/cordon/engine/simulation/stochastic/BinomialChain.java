package cordon.engine.simulation.stochastic;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowSum;
import cordon.engine.model.RateEvaluator;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.sdk.Step;
import java.util.stream.IntStream;

/**
 * Steps of fixed length, in which a binomial number of people leave each compartment and a multinomial draw shares them
 * among its flows. Arrivals are Poisson. All rates are those at the beginning of the step.
 */
public final class BinomialChain extends StochasticDynamics {
    private final double step;
    private final RateEvaluator rates;
    private final double[] people;
    private final double[] moved;
    // The flows out of each compartment, and last the arrivals.
    private final int[][] exits;

    public BinomialChain(Scenario scenario, double step, CompiledFlows compiled, int replicate) {
        super(scenario, compiled.system(), replicate);
        this.step = step;
        this.rates = compiled.eachFlow().instantiate();
        this.people = new double[carried.length];
        this.moved = new double[carried.length];
        this.exits = IntStream.concat(IntStream.range(0, system.compartments().size()), IntStream.of(Step.OUTSIDE))
                .mapToObj(c -> FlowSum.of(system, flow -> flow.from() == c).added().stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public void setConditions(ParametersAndContacts conditions, int until) {
        rates.configure(conditions.parameters(), conditions.contacts());
    }

    @Override
    public void advance() {
        for (int done = 0, steps = Method.stepsInADay(step); done < steps; done++) {
            take(day + done * step, done == steps - 1 ? 1 - done * step : step);
        }
        day++;
    }

    private void take(double time, double length) {
        rates.evaluate(time, counts, people);
        check(time, people);
        for (int g = 0; g < groups; g++) {
            for (int c = 0; c < exits.length - 1; c++) {
                leave(c * groups + g, drawExits(exits[c], g, counts[c * groups + g], length));
            }
            for (int flow : exits[exits.length - 1]) {
                int place = flow * groups + g;
                if (!InitialState.PEOPLE.contains(counts[targets[place]] + people[place] * length)) {
                    throw faults.general(
                            time,
                            "the counts pass 9e15, and can no longer be whole",
                            "Check the arrivals, or run for fewer days.");
                }
                moved[place] = random.nextPoisson(people[place] * length);
            }
        }
        for (int place = 0; place < moved.length; place++) {
            carry(place, moved[place]);
        }
    }

    /** Draws those who leave a compartment by each flow, and returns their sum. */
    private double drawExits(int[] flows, int group, double present, double length) {
        double all = present == 0
                ? 0
                : (double)
                        random.nextBinomial((long) present, -Math.expm1(-length * sumFrom(0, flows, group) / present));
        double leaving = all;
        for (int i = 0; i < flows.length; i++) {
            int place = flows[i] * groups + group;
            moved[place] = leaving == 0
                    ? 0
                    : (double) random.nextBinomial((long) leaving, people[place] / sumFrom(i, flows, group));
            leaving -= moved[place];
        }
        return all;
    }

    // Summed anew for each flow, so that the last one with any rate gets a share of exactly 1.
    private double sumFrom(int first, int[] flows, int group) {
        double sum = 0;
        for (int i = first; i < flows.length; i++) {
            sum += people[flows[i] * groups + group];
        }
        return sum;
    }
}
