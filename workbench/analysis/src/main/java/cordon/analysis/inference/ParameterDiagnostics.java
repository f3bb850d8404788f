package cordon.analysis.inference;

import cordon.analysis.inference.optimize.SearchDimension;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Address;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** What there is to say of the best values: those without effect, on a bound, or that the data cannot tell apart. */
final class ParameterDiagnostics {
    // Two parameters alone reach this eigenvalue when their effects on the data have a correlation of 0.9998.
    private static final double ALIKE = 2e-4;

    private final Posterior posterior;
    private final Posterior.Trial best;
    private final LinearisedPosterior near;

    ParameterDiagnostics(Posterior posterior, Posterior.Trial best, LinearisedPosterior near) {
        this.posterior = posterior;
        this.best = best;
        this.near = near;
    }

    List<Problem> warnings(int threads) {
        List<Boolean> idle = ParallelInOrder.list(
                best.values.length, threads, u -> !posterior.parameters.get(u).isOfWalk() && hasNoEffect(u));
        List<Problem> warnings = new ArrayList<>();
        WeekdayWeights weekdays = new WeekdayWeights(posterior.parameters);
        for (int u = 0; u < best.values.length; u++) {
            FittedParameter unknown = posterior.parameters.get(u);
            Address address = unknown.address();
            if (idle.get(u)) {
                warnings.add(Problem.warning(
                        address.location(),
                        address.text() + " has no effect on what is observed",
                        "Its fitted value says nothing about the data. Leave it out of the fit."));
            } else if (!unknown.isOfWalk() && isOnBound(u)) {
                boolean lower = best.values[u] - unknown.bounds().min()
                        < unknown.bounds().max() - best.values[u];
                warnings.add(
                        Problem.warning(
                                address.location(),
                                address.text() + " ends on its " + (lower ? "lower" : "upper") + " bound, "
                                        + Wording.number(
                                                lower
                                                        ? unknown.bounds().min()
                                                        : unknown.bounds().max()),
                                unknown.prior()
                                                        .logDensity(
                                                                lower
                                                                        ? unknown.bounds()
                                                                                .min()
                                                                        : unknown.bounds()
                                                                                .max())
                                                == Double.POSITIVE_INFINITY
                                        ? "Its prior is infinite there, whatever the data, so the best values mean little. Use the draws, or shapes of at least 1."
                                        : !lower && isShareReported(address)
                                                ? "The data count more than the model can give. Check the population, and the series that the data are of."
                                                : "The data ask for a value beyond it. Widen the bound, or check what the fit takes as known."));
            }
        }
        for (List<Integer> together : confounded(IntStream.range(0, idle.size())
                .filter(u -> !idle.get(u)
                        && near.information(u, u) > 0
                        && !weekdays.isSeventh(u)
                        && !posterior.parameters.get(u).isOfWalk())
                .toArray())) {
            List<FittedParameter> alike =
                    together.stream().map(posterior.parameters::get).toList();
            Location at = alike.get(0).address().location();
            String message = "the data cannot tell apart "
                    + Wording.list(alike.stream()
                            .map(unknown -> unknown.address().text())
                            .toList());
            warnings.add(
                    alike.stream().filter(unknown -> unknown.prior().isFlat()).count() > 1
                            ? Problem.warning(
                                    at,
                                    message,
                                    "A change in one is undone by a change in another. Fix one, or give it a prior.")
                            : Problem.note(at, message + ", so the priors decide between them"));
        }
        return warnings;
    }

    private boolean isOnBound(int u) {
        SearchDimension dimension = posterior.space.get(u);
        Range bounds = posterior.parameters.get(u).bounds();
        double slack = 1e-4 * dimension.stretch(dimension.place(best.values[u]));
        return best.values[u] - bounds.min() <= slack || bounds.max() - best.values[u] <= slack;
    }

    /** Tries it far away on both sides. What little changes with no effect is the solver's error. */
    private boolean hasNoEffect(int u) {
        return DoubleStream.of(0.05, 0.5, 0.95).allMatch(share -> {
            double[] values = best.values.clone();
            values[u] = posterior.space.get(u).value(posterior.space.get(u).across(share));
            Posterior.Trial moved = posterior.attempt(values);
            return moved != null
                    && IntStream.range(0, moved.expected.length).allMatch(o -> {
                        Observation observed = posterior.observations.get(o);
                        return observed.noise().size(moved.inputs())
                                        == observed.noise().size(best.inputs())
                                && IntStream.range(0, observed.data().size())
                                        .filter(observed.data()::isUsed)
                                        .allMatch(p -> Math.abs(moved.expected[o][p] - best.expected[o][p])
                                                <= 1e-4
                                                        * (Math.abs(best.expected[o][p])
                                                                + 0.1
                                                                        / observed.model()
                                                                                .unit(best.plan
                                                                                        .scenario()
                                                                                        .numbers())));
                    });
        });
    }

    /** Returns the sets of unknowns that share the directions in which the expected values do not change. */
    private List<List<Integer>> confounded(int[] felt) {
        int n = felt.length;
        if (n < 2) {
            return List.of();
        }
        RealMatrix correlation = new Array2DRowRealMatrix(n, n);
        for (int e = 0; e < n * n; e++) {
            int u = felt[e / n];
            int v = felt[e % n];
            correlation.setEntry(
                    e / n,
                    e % n,
                    near.information(u, v) / (Math.sqrt(near.information(u, u)) * Math.sqrt(near.information(v, v))));
        }
        SingularValueDecomposition directions = new SingularValueDecomposition(correlation);
        RealMatrix projection = new Array2DRowRealMatrix(n, n);
        for (int k = n - 1; k >= 0 && directions.getSingularValues()[k] < ALIKE; k--) {
            RealVector direction = directions.getV().getColumnVector(k);
            projection = projection.add(direction.outerProduct(direction));
        }
        int[] sets = IntStream.range(0, n).toArray();
        for (int e = 0; e < n * n; e++) {
            int from = sets[e / n];
            int to = sets[e % n];
            if (Math.abs(projection.getEntry(e / n, e % n)) > 0.08) {
                Arrays.setAll(sets, i -> sets[i] == from ? to : sets[i]);
            }
        }
        return IntStream.range(0, n)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> sets[i], LinkedHashMap::new, Collectors.mapping(i -> felt[i], Collectors.toList())))
                .values()
                .stream()
                .filter(set -> set.size() > 1)
                .toList();
    }

    private boolean isShareReported(Address address) {
        return address.section().equals("inputs")
                && posterior.scenario.reportings().stream()
                        .flatMap(reporting -> reporting.shares().stream())
                        .anyMatch(share -> address.segments().get(1).equals(share.input()));
    }
}
