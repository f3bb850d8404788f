package cordon.analysis.sensitivity;

import static java.util.Objects.requireNonNull;

import cordon.analysis.study.Factor;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.results.HeadlineFigure;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a sensitivity analysis found.
 *
 * @param byMetric for each, the indices in the order of the factors
 */
public record SensitivityResults(
        Experiment experiment,
        List<Factor> factors,
        int samples,
        Map<String, List<SobolIndex>> byMetric,
        List<Problem> warnings) {
    public String scenarioName() {
        return experiment.baseline().scenario().name();
    }

    /** Returns what to call a metric. */
    public String label(String metric) {
        Plan plan = experiment.baseline();
        return HeadlineFigure.metrics(plan.scenario(), plan.columns()).getOrDefault(metric, metric);
    }

    /** Returns a metric's factors, by their places, from the greatest total index down. */
    public List<Integer> ranked(String metric) {
        List<SobolIndex> indices = requireNonNull(byMetric.get(metric));
        return IntStream.range(0, factors.size())
                .boxed()
                .sorted(Comparator.comparingDouble(f -> -indices.get(f).total().value()))
                .toList();
    }

    /** Returns a metric's table for people: each address, its first-order index and its total one. */
    public List<List<String>> rows(String metric) {
        List<SobolIndex> indices = requireNonNull(byMetric.get(metric));
        return ranked(metric).stream()
                .map(f -> List.of(
                        factors.get(f).address().text(),
                        indices.get(f).first().describe(),
                        indices.get(f).total().describe()))
                .toList();
    }

    /** Returns how the indices were got, in a line. */
    public String caption() {
        return Wording.count(samples, "sample") + ", " + Wording.count((long) samples * (factors.size() + 2), "run")
                + (experiment.baseline().scenario().replicates() > 1
                        ? " of "
                                + Wording.count(experiment.baseline().scenario().replicates(), "replicate") + " each"
                        : "");
    }
}
