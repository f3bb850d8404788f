package cordon.analysis.sweep;

import cordon.engine.common.problem.Problem;
import cordon.engine.results.DistributionSummary;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.Map;

/**
 * The main metrics of a sweep, for all groups together.
 *
 * @param metrics what a chart calls each, by its name
 * @param curves one for each variant and metric
 */
public record SweepResults(
        Scenario scenario,
        Sweep sweep,
        long runs,
        Map<String, String> metrics,
        List<Curve> curves,
        List<Problem> warnings) {
    /** One metric of one variant, by point: its mean, and with one axis and replicates, where 95% of them lie. */
    public static final class Curve {
        private final String variant;
        private final String metric;
        private final double[][] values;

        Curve(String variant, String metric, int points, boolean banded) {
            this.variant = variant;
            this.metric = metric;
            this.values = new double[banded ? 3 : 1][points];
        }

        void put(int point, double[] byReplicate) {
            DistributionSummary spread = DistributionSummary.of(byReplicate);
            values[0][point] = spread.mean();
            if (isBanded()) {
                values[1][point] = spread.q025();
                values[2][point] = spread.q975();
            }
        }

        public String variant() {
            return variant;
        }

        public String metric() {
            return metric;
        }

        public boolean isBanded() {
            return values.length > 1;
        }

        public double mean(int point) {
            return values[0][point];
        }

        public double low(int point) {
            return values[1][point];
        }

        public double high(int point) {
            return values[2][point];
        }
    }

    /** Returns a metric's curves, the baseline's first. */
    public List<Curve> of(String metric) {
        return curves.stream().filter(curve -> curve.metric.equals(metric)).toList();
    }
}
