package cordon.engine.model;

import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flows of one stratum as linear in the infected, around a state that has them taken out but its size unchanged. */
final class LinearisedStratum {
    /** Below this share of a stratum, the infected are too few for their flows to tell more than the slopes do. */
    private static final double NEGLIGIBLE = 1e-13;

    final int index;

    /** By source: the force with no one infected, the real one, and what the slopes make of the difference. */
    final double[] background;

    final double[] realForces;
    final double[] linearForces;

    /** Whether the slopes are taken in the real state, because those with no one infected say nothing. */
    boolean slopesInRealState;

    private final FlowSystem system;
    private final FlowSlopes slopes;
    private final int strata;
    private final boolean regional;
    private final int[] counted;
    private final double[] factors;
    private double time;
    private double[] counts = {};
    private double[] parameters = {};
    private double size;
    private double @Nullable [][] output;

    LinearisedStratum(FlowSystem system, Strata people, int index) {
        this.system = system;
        this.slopes = system.slopes();
        this.strata = people.count();
        this.regional = people.hasRegions();
        this.index = index;
        this.counted = system.states().counted();
        this.background = new double[system.sources().size()];
        this.realForces = new double[background.length];
        this.linearForces = new double[background.length];
        this.factors = new double[system.flows().size()];
        Arrays.fill(factors, 1);
    }

    /** Takes a new state, and returns the stratum's size in it. */
    double moveTo(double time, double[] counts, double[] parameters) {
        double sum = 0;
        for (int state : counted) {
            sum += counts[state * strata + index];
        }
        if (!slopes.steadyCourse
                || slopesInRealState
                || parameters != this.parameters
                || Math.abs(sum - size) > 1e-14 * sum) {
            output = null;
        }
        this.time = time;
        this.counts = counts;
        this.parameters = parameters;
        this.size = sum;
        this.slopesInRealState = false;
        Arrays.fill(background, 0);
        return sum;
    }

    double size() {
        return size;
    }

    /** Returns a source as it goes into the mixing, with or without the infected. */
    double prevalence(int source, boolean real) {
        return forMixing(evaluate(system.sources().get(source), real));
    }

    /** Returns what the slopes make of the share that the infected add to a source. */
    double linearPrevalence(int source) {
        double sum = 0;
        for (int m = 0; m < slopes.infected.length; m++) {
            sum += Operator.peopleAtRate(infected(m), slope(slopes.ofSource(source, m)));
        }
        return forMixing(sum);
    }

    /**
     * Finds for each flow the factor by which slopes times people give the real flow, less what would run with no one
     * infected. Returns false if some flow makes cases that its slopes know nothing of, as one in I^1.2 does.
     */
    boolean scaleToRealFlows() {
        double[] linear = new double[factors.length];
        double exposed = 0;
        for (int m = 0; m < slopes.infected.length; m++) {
            exposed += Operator.share(infected(m), size);
            for (FlowSlopes.OfFlow derivative : slopes.byInfected(m)) {
                linear[derivative.place()] += Operator.peopleAtRate(infected(m), slope(derivative.slope()));
            }
        }
        for (int source = 0; source < background.length; source++) {
            exposed += Math.abs(realForces[source] - background[source]);
            for (FlowSlopes.OfFlow derivative : slopes.byForce(source)) {
                linear[derivative.place()] += Operator.peopleAtRate(linearForces[source], slope(derivative.slope()));
            }
        }
        boolean explained = true;
        for (int f = slopes.nonlinear.nextSetBit(0); f >= 0; f = slopes.nonlinear.nextSetBit(f + 1)) {
            Expression people = system.flows().get(f).people();
            double without = evaluate(people, false);
            double real = evaluate(people, true) - (Double.isFinite(without) ? without : 0);
            boolean hasSlopes = linear[f] != 0 && Double.isFinite(linear[f]);
            factors[f] = hasSlopes && (exposed > NEGLIGIBLE || slopesInRealState) ? real / linear[f] : 1;
            explained &= hasSlopes || real == 0 || !slopes.beginsGeneration(f);
        }
        output = null;
        return explained;
    }

    /** Returns, by infected state and by source, the arrivals a day that a unit of force causes here. */
    double[][] arrivalsPerForce(boolean newGeneration) {
        // Row by row, since Java makes both dimensions at once many times more slowly, and this is done for every day.
        double[][] response = new double[slopes.infected.length][];
        Arrays.setAll(response, state -> new double[background.length]);
        for (int source = 0; source < background.length; source++) {
            for (FlowSlopes.OfFlow derivative : slopes.byForce(source)) {
                int to = slopes.place(derivative.flow().to());
                boolean shed =
                        to >= 0 && derivative.flow().from() == Step.OUTSIDE && !slopes.beginsGeneration(derivative);
                if (newGeneration ? slopes.beginsGeneration(derivative) : shed) {
                    response[to][source] += scaled(derivative);
                }
            }
        }
        return response;
    }

    /**
     * Returns what one person in each infected state gives out in a day. The rows are the new cases of each kind of
     * entry that arise here without a force, and then the prevalence of each source.
     */
    double[][] dailyOutput() {
        double[][] daily = new double[slopes.entries.size() + background.length][slopes.infected.length];
        for (int m = 0; m < slopes.infected.length; m++) {
            for (FlowSlopes.OfFlow derivative : slopes.byInfected(m)) {
                if (slopes.beginsGeneration(derivative)) {
                    daily[slopes.entries.indexOf(slopes.place(derivative.flow().to()))][m] += scaled(derivative);
                }
            }
            for (int source = 0; source < background.length; source++) {
                daily[slopes.entries.size() + source][m] = forMixing(slope(slopes.ofSource(source, m)));
            }
        }
        return daily;
    }

    /** Returns how fast each infected state empties, by row, for one person in each, by column. */
    double[][] leaving() {
        double[][] leaving = new double[slopes.infected.length][slopes.infected.length];
        for (int m = 0; m < leaving.length; m++) {
            for (FlowSlopes.OfFlow derivative : slopes.byInfected(m)) {
                if (!slopes.beginsGeneration(derivative)) {
                    int from = slopes.place(derivative.flow().from());
                    int to = slopes.place(derivative.flow().to());
                    double slope = scaled(derivative);
                    if (from >= 0) {
                        leaving[from][m] += slope;
                    }
                    if (to >= 0) {
                        leaving[to][m] -= slope;
                    }
                }
            }
        }
        return leaving;
    }

    /** Returns the sum of {@link #dailyOutput} over a life in this stratum, with a column for each of some infected states, which are always the same. */
    double[][] lifetimeOutput(List<Integer> starts) {
        if (output == null) {
            double[][] daily = dailyOutput();
            output = CaseLifetime.total(daily, 0, CaseLifetime.days(leaving(), CaseLifetime.giving(daily), starts));
        }
        return output;
    }

    /** A group's source is a share of that group. With regions, it is divided later, by all who are present. */
    private double forMixing(double amount) {
        return regional ? amount : Operator.share(amount, size);
    }

    private double infected(int place) {
        return counts[slopes.infected[place] * strata + index];
    }

    private double scaled(FlowSlopes.OfFlow derivative) {
        return slope(derivative.slope()) * factors[derivative.place()];
    }

    private double slope(Expression slope) {
        return evaluate(slope, slopesInRealState);
    }

    private double evaluate(Expression expression, boolean real) {
        return expression.evaluate(variable -> {
            if (variable instanceof Expression.ParameterValue parameter) {
                return parameters[parameter.index() * strata + index];
            }
            if (variable instanceof Expression.Count count) {
                return real || slopes.place(count.compartment()) < 0 ? counts[count.compartment() * strata + index] : 0;
            }
            if (variable instanceof Expression.Force force) {
                return (real ? realForces : background)[force.source()];
            }
            return variable instanceof Expression.Time ? time : size;
        });
    }
}
