package cordon.engine.model;

import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reproduction numbers from a model's flows, by the next-generation matrix (van den Driessche and Watmough 2002).
 *
 * <p>The flows are linearised where no one is infected. Those that lead into the infected compartments from elsewhere
 * are new infections; the rest say how long a case spends in each compartment. The matrix has a row only for each
 * compartment that new infections enter, by group (Diekmann, Heesterbeek and Roberts 2010). An instance belongs to
 * one thread.
 */
public final class NextGenerationMatrix {
    private final FlowSystem system;
    private final int groups;
    private final int[] infected;
    private final int[] placeAmongInfected;
    private final List<Integer> entries;
    private final FlowSlopes slopes;

    private final boolean steadyCourse;
    private final Group[] all;

    public NextGenerationMatrix(FlowSystem system, int groups) {
        this.system = system;
        this.groups = groups;
        this.infected = system.infected();
        this.placeAmongInfected = system.compartments().stream()
                .mapToInt(system.description().infected()::indexOf)
                .toArray();
        this.entries = system.flows().stream()
                .filter(this::isInfection)
                .map(flow -> place(flow.to()))
                .distinct()
                .toList();
        this.slopes = system.slopes();
        Predicate<Expression> changes = part -> part instanceof Expression.Time
                || part instanceof Expression.Force
                || (part instanceof Expression.Count count && place(count.compartment()) < 0);
        this.steadyCourse = Stream.concat(
                        IntStream.range(0, infected.length)
                                .mapToObj(slopes::byInfected)
                                .flatMap(List::stream)
                                .map(slope -> slope.flow().people()),
                        system.sources().stream())
                .noneMatch(expression -> expression.anyPart(changes));
        this.all = IntStream.range(0, groups).mapToObj(Group::new).toArray(Group[]::new);
    }

    /** Returns whether the model says who is infected, and has a way to become so. */
    public boolean isDefined() {
        return !entries.isEmpty();
    }

    /** Returns the reproduction number with each group's people all susceptible. */
    public double basic(double time, double[] counts, double[] parameters, double[] contacts) {
        int susceptible = system.susceptible();
        double[] naive = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            naive[susceptible * groups + i % groups] += counts[i];
        }
        return effective(time, naive, parameters, contacts);
    }

    /** Returns the reproduction number in a state, or NaN if it has none, as when cases never stop transmitting. */
    public double effective(double time, double[] counts, double[] parameters, double[] contacts) {
        double people = 0;
        for (Group group : all) {
            people += group.moveTo(time, counts, parameters);
        }
        if (!isDefined() || people == 0) {
            return Double.NaN;
        }
        for (int source = 0; source < system.sources().size(); source++) {
            for (Group j : all) {
                double background = j.share(system.sources().get(source));
                for (int i = 0; i < groups && background != 0; i++) {
                    all[i].forces[source] += contacts[i * groups + j.index] * background;
                }
            }
        }
        int kinds = entries.size();
        double[][] matrix = new double[kinds * groups][kinds * groups];
        double[][][] responses = new double[groups][][];
        Arrays.setAll(responses, g -> all[g].infectionsPerForce());
        for (Group j : all) {
            double[][] output = j.lifetimeOutput();
            for (int from = 0; from < kinds; from++) {
                for (int to = 0; to < kinds; to++) {
                    int column = j.index * kinds + from;
                    matrix[j.index * kinds + to][column] += output[to][from];
                    for (int source = 0; source < system.sources().size(); source++) {
                        for (int i = 0; i < groups; i++) {
                            matrix[i * kinds + to][column] += responses[i][to][source]
                                    * contacts[i * groups + j.index]
                                    * output[kinds + source][from];
                        }
                    }
                }
            }
        }
        return SpectralRadius.of(matrix);
    }

    private boolean isInfection(ParsedFlow flow) {
        return place(flow.to()) >= 0 && place(flow.from()) < 0;
    }

    private int place(int compartment) {
        return compartment == Step.OUTSIDE ? -1 : placeAmongInfected[compartment];
    }

    /** Inverts a part of a matrix, or gives NaN if it cannot. */
    private static double[][] invert(double[][] matrix, int[] kept) {
        RealMatrix part = new Array2DRowRealMatrix(matrix, false).getSubMatrix(kept, kept);
        DecompositionSolver solver = new LUDecomposition(part, 1e-14 * part.getNorm1() + Double.MIN_VALUE).getSolver();
        return (solver.isNonSingular() && Double.isFinite(part.getNorm1())
                        ? solver.getInverse()
                        : part.scalarMultiply(Double.NaN))
                .getData();
    }

    /** One group, with its infected taken out but its size unchanged. */
    private final class Group {
        final int index;
        final double[] forces = new double[system.sources().size()];
        private double time;
        private double[] counts = {};
        private double[] parameters = {};
        private double size;
        private double @Nullable [][] output;

        Group(int index) {
            this.index = index;
        }

        /** Takes a new state, and returns the group's size in it. */
        double moveTo(double time, double[] counts, double[] parameters) {
            double sum = 0;
            for (int i = index; i < counts.length; i += groups) {
                sum += counts[i];
            }
            // In most models the course of a case depends only on the parameters and the group's size.
            if (!steadyCourse || parameters != this.parameters || Math.abs(sum - size) > 1e-14 * sum) {
                output = null;
            }
            this.time = time;
            this.counts = counts;
            this.parameters = parameters;
            this.size = sum;
            Arrays.fill(forces, 0);
            return sum;
        }

        double share(Expression amount) {
            return Operator.share(evaluate(amount), size);
        }

        /** Returns, by kind of entry and by source, the infections a day that a unit of force causes here. */
        double[][] infectionsPerForce() {
            double[][] response = new double[entries.size()][forces.length];
            for (int source = 0; source < forces.length; source++) {
                for (FlowSlopes.OfFlow derivative : slopes.byForce(source)) {
                    if (isInfection(derivative.flow())) {
                        response[entries.indexOf(place(derivative.flow().to()))][source] +=
                                evaluate(derivative.slope());
                    }
                }
            }
            return response;
        }

        /**
         * Returns what one new case gives out in its life, with a column for each kind of entry. The rows are the
         * infections of each kind that it causes here without a force, and then its prevalence-days of each source.
         */
        double[][] lifetimeOutput() {
            if (output == null) {
                output = linearise();
            }
            return output;
        }

        private double[][] linearise() {
            double[][] daily = new double[entries.size() + forces.length][infected.length];
            double[][] leaving = new double[infected.length][infected.length];
            for (int m = 0; m < infected.length; m++) {
                for (FlowSlopes.OfFlow derivative : slopes.byInfected(m)) {
                    ParsedFlow flow = derivative.flow();
                    int from = place(flow.from());
                    int to = place(flow.to());
                    double slope = evaluate(derivative.slope());
                    if (isInfection(flow)) {
                        daily[entries.indexOf(to)][m] += slope;
                    } else if (from >= 0) {
                        leaving[from][m] += slope;
                        if (to >= 0) {
                            leaving[to][m] -= slope;
                        }
                    }
                }
                for (int source = 0; source < forces.length; source++) {
                    daily[entries.size() + source][m] = share(slopes.ofSource(source, m));
                }
            }
            return overLifetime(daily, leaving);
        }

        private double[][] overLifetime(double[][] daily, double[][] leaving) {
            double[][] total = new double[daily.length][entries.size()];
            int[] kept = canStillTransmit(daily, leaving);
            double[][] days = kept.length == 0 ? total : invert(leaving, kept);
            for (int entry = 0; entry < entries.size(); entry++) {
                int start = Arrays.binarySearch(kept, entries.get(entry));
                for (int row = 0; row < daily.length && start >= 0; row++) {
                    for (int k = 0; k < kept.length; k++) {
                        total[row][entry] += daily[row][kept[k]] * days[k][start];
                    }
                }
            }
            return total;
        }

        /** Leaves out compartments that lead to no more infections, so that one without an exit does no harm. */
        private int[] canStillTransmit(double[][] daily, double[][] leaving) {
            BitSet kept = new BitSet();
            for (int before = -1; before < kept.cardinality(); ) {
                before = kept.cardinality();
                for (int m = kept.nextClearBit(0); m < infected.length; m = kept.nextClearBit(m + 1)) {
                    boolean leadsOn = false;
                    for (double[] row : daily) {
                        leadsOn |= row[m] != 0;
                    }
                    for (int next = kept.nextSetBit(0); next >= 0; next = kept.nextSetBit(next + 1)) {
                        leadsOn |= leaving[next][m] != 0;
                    }
                    kept.set(m, leadsOn);
                }
            }
            return kept.stream().toArray();
        }

        private double evaluate(Expression expression) {
            return expression.evaluate(variable -> {
                if (variable instanceof Expression.ParameterValue parameter) {
                    return parameters[parameter.index() * groups + index];
                }
                if (variable instanceof Expression.Count count) {
                    return place(count.compartment()) < 0 ? counts[count.compartment() * groups + index] : 0;
                }
                if (variable instanceof Expression.Force force) {
                    return forces[force.source()];
                }
                return variable instanceof Expression.Time ? time : size;
            });
        }
    }
}
