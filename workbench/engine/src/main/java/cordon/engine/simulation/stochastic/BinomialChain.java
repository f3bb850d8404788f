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
    private final int steps;
    private final RateEvaluator rates;
    private final double[] people;
    private final double[] moved;
    private final double[] marksMoved;
    // The places of the flows out of each count, and after those of the arrivals in each stratum.
    private final int[][] exits;
    // Those of them that have any flow, stratum after stratum.
    private final int[] drawn;
    private final @Nullable TimeSwitches switches;
    private double[] parameters = {};

    public BinomialChain(Scenario scenario, double step, CompiledFlows compiled, int replicate) {
        super(scenario, compiled.system(), replicate);
        this.step = step;
        this.steps = Method.stepsInADay(step);
        this.rates = compiled.eachFlow().instantiate();
        this.people = new double[places];
        this.moved = new double[places];
        this.marksMoved = new double[places];
        this.switches = TimeSwitches.of(system, strata);
        int outside = counts.length - 2;
        IntUnaryOperator owner = place -> sources[place] == outside ? outside + place % strata : sources[place];
        int[] found = new int[outside + strata];
        IntStream.range(0, places).forEach(place -> found[owner.applyAsInt(place)]++);
        this.exits = Arrays.stream(found).mapToObj(int[]::new).toArray(int[][]::new);
        for (int place = places - 1; place >= 0; place--) {
            exits[owner.applyAsInt(place)][--found[owner.applyAsInt(place)]] = place;
        }
        this.drawn = IntStream.range(0, strata)
                .flatMap(s -> IntStream.iterate(s, count -> count < exits.length, count -> count + strata))
                .filter(count -> exits[count].length > 0)
                .toArray();
    }

    @Override
    public void setConditions(ParametersAndContacts conditions, int until) {
        parameters = conditions.parameters();
        rates.configure(parameters, conditions.mixing());
    }

    @Override
    public void advance() {
        for (int done = 0; done < steps; done++) {
            double time = day + done * step;
            double length = done == steps - 1 ? 1 - done * step : step;
            if (switches == null) {
                take(time, length);
            } else {
                takeInParts(switches, time, length);
            }
        }
        day++;
    }

    private void takeInParts(TimeSwitches changes, double start, double whole) {
        double time = start;
        for (double left = whole; left > 0; ) {
            double length = changes.clear(time, left, parameters);
            take(TimeSwitches.inside(time, time, time + length), length);
            time += length;
            left -= length;
        }
    }

    private void take(double time, double length) {
        evaluate(rates, time, people);
        check(time, people);
        boolean anyMarks = false;
        for (int count : drawn) {
            int[] ways = exits[count];
            if (count >= counts.length - 2) {
                drawArrivals(ways, time, length);
                continue;
            }
            double leaving = ways.length == 1
                    ? drawExit(ways[0], counts[count], length)
                    : drawExits(ways, counts[count], length);
            double marked = leave(count, leaving);
            if (marked > 0) {
                shareMarks(ways, leaving, marked);
                anyMarks = true;
            }
        }
        for (int place = 0; place < moved.length; place++) {
            carry(place, moved[place]);
        }
        for (int place = 0; anyMarks && place < moved.length; place++) {
            if (marksMoved[place] > 0) {
                failed().add(targets[place], marksMoved[place]);
                marksMoved[place] = 0;
            }
        }
    }

    private void drawArrivals(int[] ways, double time, double length) {
        for (int place : ways) {
            if (!InitialState.PEOPLE.contains(counts[targets[place]] + people[place] * length)) {
                throw faults.general(
                        time,
                        "the counts pass 9e15, and can no longer be whole",
                        "Check the arrivals, or run for fewer days.");
            }
            moved[place] = random.nextPoisson(people[place] * length);
        }
    }

    private double drawExit(int place, double present, double length) {
        moved[place] =
                present == 0 || people[place] == 0 ? 0 : random.nextLeaving(present, length * people[place] / present);
        return moved[place];
    }

    /** Draws, among those who leave a count, the ones who take a failed dose to another stage or stratum. */
    private void shareMarks(int[] ways, double leaving, double marked) {
        double rest = leaving;
        double marks = marked;
        for (int i = 0; i < ways.length && marks > 0; i++) {
            int place = ways[i];
            if (keepsMarks(place)) {
                marksMoved[place] = failed().among(rest, marks, moved[place]);
                rest -= moved[place];
                marks -= marksMoved[place];
            }
        }
    }

    /** Draws those who leave a compartment by each flow, and returns their sum. */
    private double drawExits(int[] ways, double present, double length) {
        double rate = sumFrom(0, ways);
        double all = present == 0 || rate == 0 ? 0 : random.nextLeaving(present, length * rate / present);

        double leaving = all;
        for (int i = 0; i < ways.length; i++) {
            int place = ways[i];
            moved[place] =
                    leaving == 0 ? 0 : (double) random.nextBinomial((long) leaving, people[place] / sumFrom(i, ways));
            leaving -= moved[place];
        }
        return all;
    }

    // Summed anew for each flow, so that the last one with any rate gets a share of exactly 1.
    private double sumFrom(int first, int[] ways) {
        double sum = 0;
        for (int i = first; i < ways.length; i++) {
            sum += people[ways[i]];
        }
        return sum;
    }
}
