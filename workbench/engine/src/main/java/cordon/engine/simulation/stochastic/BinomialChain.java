package cordon.engine.simulation.stochastic;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.RateEvaluator;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.TimeSwitches;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps of fixed length, in which a binomial number of people leave each compartment and a multinomial draw shares them
 * among its flows. Arrivals are Poisson. All rates are those at the beginning of the step, which ends early where a condition on the time changes.
 */
public final class BinomialChain extends StochasticDynamics {
    private final double step;
    private final RateEvaluator rates;
    private final double[] people;
    private final double[] moved;
    private final double[] marksMoved;
    // The places of the flows out of each count, and after those of the arrivals in each stratum.
    private final int[][] exits;
    private final @Nullable TimeSwitches switches;
    private double[] parameters = {};

    public BinomialChain(Scenario scenario, double step, CompiledFlows compiled, int replicate) {
        super(scenario, compiled.system(), replicate);
        this.step = step;
        this.rates = compiled.eachFlow().instantiate();
        this.people = new double[carried.length];
        this.moved = new double[carried.length];
        this.marksMoved = new double[carried.length];
        this.switches = TimeSwitches.of(system, strata);
        int outside = counts.length - 2;
        IntUnaryOperator owner = place -> sources[place] == outside ? outside + place % strata : sources[place];
        int[] found = new int[outside + strata];
        IntStream.range(0, carried.length).forEach(place -> found[owner.applyAsInt(place)]++);
        this.exits = Arrays.stream(found).mapToObj(int[]::new).toArray(int[][]::new);
        for (int place = carried.length - 1; place >= 0; place--) {
            exits[owner.applyAsInt(place)][--found[owner.applyAsInt(place)]] = place;
        }
    }

    @Override
    public void setConditions(ParametersAndContacts conditions, int until) {
        parameters = conditions.parameters();
        rates.configure(parameters, conditions.mixing());
    }

    @Override
    public void advance() {
        for (int done = 0, steps = Method.stepsInADay(step); done < steps; done++) {
            double time = day + done * step;
            for (double left = done == steps - 1 ? 1 - done * step : step; left > 0; ) {
                double length = switches == null ? left : switches.clear(time, left, parameters);
                take(switches == null ? time : TimeSwitches.inside(time, time, time + length), length);
                time += length;
                left -= length;
            }
        }
        day++;
    }

    private void take(double time, double length) {
        evaluate(rates, time, people);
        check(time, people);
        int outside = counts.length - 2;
        for (int s = 0; s < strata; s++) {
            for (int count = s; count < outside; count += strata) {
                double leaving = drawExits(exits[count], counts[count], length);
                shareMarks(exits[count], leaving, leave(count, leaving));
            }
            for (int place : exits[outside + s]) {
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
            if (marksMoved[place] > 0) {
                failed().add(targets[place], marksMoved[place]);
                marksMoved[place] = 0;
            }
        }
    }

    /** Draws, among those who leave a count, the ones who take a failed dose to another stage or stratum. */
    private void shareMarks(int[] places, double leaving, double marked) {
        double rest = leaving;
        double marks = marked;
        for (int i = 0; i < places.length && marks > 0; i++) {
            int place = places[i];
            if (keepsMarks(place)) {
                marksMoved[place] = failed().among(rest, marks, moved[place]);
                rest -= moved[place];
                marks -= marksMoved[place];
            }
        }
    }

    /** Draws those who leave a compartment by each flow, and returns their sum. */
    private double drawExits(int[] places, double present, double length) {
        double all = present == 0
                ? 0
                : (double) random.nextBinomial((long) present, -Math.expm1(-length * sumFrom(0, places) / present));
        double leaving = all;
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            moved[place] =
                    leaving == 0 ? 0 : (double) random.nextBinomial((long) leaving, people[place] / sumFrom(i, places));
            leaving -= moved[place];
        }
        return all;
    }

    // Summed anew for each flow, so that the last one with any rate gets a share of exactly 1.
    private double sumFrom(int first, int[] places) {
        double sum = 0;
        for (int i = first; i < places.length; i++) {
            sum += people[places[i]];
        }
        return sum;
    }
}
