package cordon.analysis.sensitivity;

import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyEvaluator;
import cordon.analysis.study.StudyMetric;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.plan.Experiment;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the design of a sensitivity analysis. Chance counts as one more input: each point has replicates of its own, which
 * the runs that change one address share with A, and which B does not.
 */
public final class SensitivityRun {
    private static final int LARGEST_BATCH = 16;

    /** One point of the design: by quantity, its value in each run. */
    private record Point(List<double[]> values, List<Problem> remarks) {}

    private final Experiment experiment;
    private final StudyEvaluator evaluator;
    private final int samples;
    private final int width;

    public SensitivityRun(Experiment experiment, SensitivitySettings settings) {
        this.experiment = experiment;
        Scenario scenario = experiment.baseline().scenario();
        Location at = scenario.source().at("sensitivity");
        List<StudyMetric> quantities = settings.quantities().isEmpty()
                ? HeadlineFigure.metrics(scenario, experiment.baseline().columns()).keySet().stream()
                        .map(name -> new StudyMetric(name, at))
                        .toList()
                : settings.quantities();
        this.evaluator = new StudyEvaluator(experiment, settings.factors(), quantities);
        this.samples = settings.samples();
        this.width = settings.factors().size() + 2;
        if (Integer.bitCount(samples) != 1) {
            evaluator.warn(Problem.note(
                    scenario.source().at("sensitivity", "samples"),
                    "the design is evenest with a power of two, such as " + 2 * Integer.highestOneBit(samples)
                            + " samples"));
        }
    }

    /** Returns the points of the design, which are what a shard has a part of and what progress is counted in. */
    public int points() {
        return samples;
    }

    /** Returns how many sets of values each point has. */
    public int runsAtAPoint() {
        return width;
    }

    /** The results do not depend on the number of threads. */
    public SensitivityResults run(int threads, Runnable afterPoint) {
        Gathered gathered = new Gathered();
        points(Shard.WHOLE, threads, point -> {
            gathered.add(point);
            afterPoint.run();
        });
        return gathered.indices(threads);
    }

    /** Runs a shard of the points, and packs their values. */
    public void pack(Shard shard, int threads, Runnable afterPoint, BinaryWriter out) {
        Set<Location> packed = new HashSet<>();
        points(shard, threads, point -> {
            out.each(point.values, out::numbers)
                    .each(
                            point.remarks.stream()
                                    .filter(remark -> packed.add(remark.location()))
                                    .toList(),
                            out::problem);
            afterPoint.run();
        });
    }

    /** Returns what {@link #run} would, from what all the shards have packed. */
    public SensitivityResults unpack(BinaryReader in, int threads) {
        Gathered gathered = new Gathered();
        for (int point = 0; point < samples; point++) {
            gathered.add(new Point(in.each(in::numbers), in.each(in::problem)));
        }
        return gathered.indices(threads);
    }

    private void points(Shard shard, int threads, Consumer<Point> take) {
        int from = (int) shard.from(samples);
        int count = (int) shard.size(samples);
        int size = Math.max(1, Math.min(LARGEST_BATCH, count / (32 * threads)));
        // Making the sequence reads its table of directions, which costs more than a run.
        ThreadLocal<SobolPoints> design =
                ThreadLocal.withInitial(() -> new SobolPoints(2 * (width - 2), evaluator.scenario.seed()));
        ParallelInOrder.run(
                (count + size - 1) / size,
                threads,
                batch -> IntStream.range(from + batch * size, from + Math.min(count, (batch + 1) * size))
                        .mapToObj(index -> point(index, design.get().point(index)))
                        .toList(),
                points -> points.forEach(take));
    }

    private Point point(int index, double[] shares) {
        List<Factor> factors = evaluator.factors;
        int replicates = evaluator.scenario.replicates();
        double[][] values = new double[evaluator.quantities.size()][width];
        List<Problem> remarks = new ArrayList<>();
        for (int run = 0; run < width; run++) {
            double[] chosen = new double[factors.size()];
            for (int f = 0; f < chosen.length; f++) {
                chosen[f] = factors.get(f).at(shares[run == 1 || run == f + 2 ? chosen.length + f : f]);
            }
            StudyEvaluator.Measurement measured =
                    evaluator.measure(chosen, 1 + (2 * index + (run == 1 ? 1 : 0)) * replicates, replicates);
            double[] means = measured.means();
            for (int q = 0; q < means.length; q++) {
                values[q][run] = means[q];
            }
            measured.remarks.forEach(remark -> remarks.add(remark.within("first " + evaluator.describe(chosen))));
        }
        return new Point(List.of(values), remarks);
    }

    /** The values of the points so far. A point at which a quantity has no value is left out for that quantity. */
    private final class Gathered {
        private final double[][] values = new double[evaluator.quantities.size()][samples * width];
        private final int[] filled = new int[values.length];

        void add(Point point) {
            for (int q = 0; q < values.length; q++) {
                if (Arrays.stream(point.values.get(q)).allMatch(Double::isFinite)) {
                    System.arraycopy(point.values.get(q), 0, values[q], filled[q], width);
                    filled[q] += width;
                }
            }
            point.remarks.forEach(evaluator::warnOnce);
        }

        SensitivityResults indices(int threads) {
            Map<String, List<SobolIndex>> byMetric = new LinkedHashMap<>();
            for (int q = 0; q < values.length; q++) {
                StudyMetric quantity = evaluator.quantities.get(q);
                List<SobolIndex> indices = SobolIndex.of(
                        filled[q] == values[q].length ? values[q] : Arrays.copyOf(values[q], filled[q]),
                        width - 2,
                        evaluator.scenario.seed(),
                        threads);
                byMetric.put(quantity.text(), indices);
                review(quantity, indices, samples - filled[q] / width);
            }
            return new SensitivityResults(experiment, evaluator.factors, samples, byMetric, evaluator.warnings());
        }

        private void review(StudyMetric quantity, List<SobolIndex> indices, int lost) {
            if (lost > 0) {
                evaluator.warn(Problem.warning(
                        quantity.location(),
                        quantity.text() + " has no value at " + lost + " of the " + Wording.count(samples, "point")
                                + ", which are left out",
                        "Its indices may be biased. Narrow the ranges to where it has one."));
            }
            if (Double.isNaN(indices.get(0).total().value())) {
                evaluator.warn(Problem.warning(
                        quantity.location(),
                        quantity.text() + " does not vary over these ranges, so it has no indices",
                        ""));
            } else if (indices.stream()
                    .flatMap(index -> Stream.of(index.first(), index.total()))
                    .anyMatch(estimate -> !(estimate.high() - estimate.low() <= 0.3))) {
                evaluator.warn(Problem.warning(
                        quantity.location(),
                        "the indices of " + quantity.text() + " are uncertain: an interval is wider than 0.3",
                        "Take more samples."));
            }
        }
    }
}
