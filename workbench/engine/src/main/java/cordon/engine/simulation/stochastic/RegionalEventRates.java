package cordon.engine.simulation.stochastic;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowSum;
import cordon.engine.model.LinkedForces;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.Strata;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rates of a model in regions. An event changes those of its own stratum, and those of the regions that share a
 * place with it. A tree of sums over the strata finds the next event.
 */
final class RegionalEventRates implements EventRates {
    private final int strata;
    private final int groups;
    private final int flows;
    private final RateEvaluator rates;
    private final List<Ageing.Move> moves;
    private final int[] counted;

    // The moves out of each stratum, by their places among all.
    private final int[][] leaving;

    // Each stratum's sum, and then each flow by stratum.
    private final double[] values;

    // Node n is the sum of nodes 2n and 2n + 1. Stratum s is the leaf at strata + s.
    private final double[] tree;
    private double[] counts = {};
    private @Nullable LinkedForces forces;
    private boolean signed;
    private boolean negative;

    RegionalEventRates(CompiledFlows compiled, Strata people, Ageing ageing) {
        this.strata = people.count();
        this.groups = people.groups().count();
        this.flows = compiled.system().flows().size();
        this.rates =
                compiled.byStratum(FlowSum.of(compiled.system(), flow -> true)).instantiate();
        this.moves = ageing.moves();
        this.counted = compiled.system().states().counted();
        Map<Integer, List<Integer>> from = IntStream.range(0, moves.size())
                .boxed()
                .collect(Collectors.groupingBy(move -> moves.get(move).from()));
        this.leaving = new int[strata][];
        Arrays.setAll(
                leaving,
                stratum -> from.getOrDefault(stratum, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
        this.values = new double[(flows + 1) * strata];
        this.tree = new double[2 * strata];
    }

    @Override
    public void setConditions(ParametersAndContacts conditions) {
        rates.configure(conditions.parameters(), conditions.mixing());
        signed = rates.canBeNegative();
    }

    @Override
    public void reset(double[] now) {
        counts = now;
        negative = false;
        rates.evaluate(0, counts, values);
        forces = new LinkedForces(rates);
        refresh(0, strata, false);
        addUp();
    }

    @Override
    public void update(double[] now, int place) {
        negative = false;
        if (place < flows * strata) {
            follow(place % strata);
        } else {
            Ageing.Move move = moves.get((place - flows * strata) / counted.length);
            follow(move.from());
            follow(move.to());
        }
    }

    @Override
    public double total() {
        return tree[1];
    }

    @Override
    public boolean hasNegative() {
        return negative;
    }

    @Override
    public int choose(SeededStream random) {
        double target = random.nextDouble() * tree[1];
        int node = 1;
        while (node < strata) {
            node *= 2;
            if (target >= tree[node] && tree[node + 1] > 0) {
                target -= tree[node++];
            }
        }
        int stratum = node - strata;
        int chosen = StochasticDynamics.select(values, strata + stratum, strata, flows, target) * strata + stratum;
        target -= values[stratum];
        for (int move : leaving[stratum]) {
            for (int state = 0; state < counted.length && target >= 0; state++) {
                double people = ageing(move, state);
                chosen = people > 0 ? flows * strata + move * counted.length + state : chosen;
                target -= people;
            }
        }
        return chosen;
    }

    private void follow(int stratum) {
        int regions = requireNonNull(forces).update(counts, stratum);
        // Where a good part of all strata change, one pass over them costs less than a visit to each.
        boolean most = 4 * regions * groups > strata;
        refresh(most ? 0 : stratum, most ? strata : stratum + 1, !most);
        for (int number = 0; number < regions && !most; number++) {
            int first = forces.changedRegion(number) * groups;
            refresh(first, first + groups, true);
        }
        if (most) {
            addUp();
        }
    }

    private void refresh(int from, int until, boolean climbing) {
        rates.evaluateStrata(0, counts, values, from, until);
        for (int stratum = from; stratum < until; stratum++) {
            double sum = Math.max(0, values[stratum]);
            for (int move : leaving[stratum]) {
                for (int state = 0; state < counted.length; state++) {
                    sum += ageing(move, state);
                }
            }
            for (int flow = 1; signed && flow <= flows; flow++) {
                negative |= values[flow * strata + stratum] < 0;
            }
            tree[strata + stratum] = sum;
            for (int node = (strata + stratum) / 2; climbing && node > 0; node /= 2) {
                tree[node] = tree[2 * node] + tree[2 * node + 1];
            }
        }
    }

    private void addUp() {
        for (int node = strata - 1; node > 0; node--) {
            tree[node] = tree[2 * node] + tree[2 * node + 1];
        }
    }

    private double ageing(int move, int state) {
        return moves.get(move).rate()
                * counts[counted[state] * strata + moves.get(move).from()];
    }
}
