package cordon.engine.simulation.particles;

import cordon.engine.model.Series;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.FilteredSeries;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums the particles of some filters up, a few days at a time. A mean is that of all particles. Quantiles
 * are those of an even sample, and Rt is worked out for a smaller one.
 */
final class DailySums {
    static final int DAYS_AT_A_TIME = 8;
    private static final int MOST_SAMPLED = 10_000;
    private static final int FEWEST_SAMPLED = 400;
    private static final int MOST_VALUES_A_DAY = 1_000_000;
    private static final int MOST_FOR_RT = 400;

    private final ParticleLayout layout;
    private final Map<FilteredSeries.Column, Integer> columns = new LinkedHashMap<>();
    private final List<int[]> places = new ArrayList<>();
    private final DistributionSummary[][] days;
    private final List<Part> parts = new ArrayList<>();
    private final long particles;
    private final int every;
    private final int rtEvery;
    private final double[][] sample;

    /** What one batch adds. */
    final class Part {
        private final long first;
        private final double[] sums = new double[DAYS_AT_A_TIME * layout.daily];

        private Part(long first) {
            this.first = first;
        }

        void clear() {
            Arrays.fill(sums, 0);
        }

        boolean wantsRt(int particle) {
            return (first + particle) % ((long) every * rtEvery) == 0;
        }

        /** Takes a particle's numbers of some days, one day after another. */
        void add(int particle, double[] rows, int days) {
            for (int i = 0; i < days * layout.daily; i++) {
                sums[i] += rows[i];
            }
            if ((first + particle) % every == 0) {
                int place = (int) ((first + particle) / every);
                for (int day = 0; day < days; day++) {
                    System.arraycopy(rows, day * layout.daily, sample[day], place * layout.daily, layout.daily);
                }
            }
        }
    }

    DailySums(Scenario scenario, List<Series> series, ParticleLayout layout, long particles) {
        this.layout = layout;
        this.particles = particles;
        for (int part : scenario.strata().reported()) {
            series.stream().filter(one -> one.covers(part)).forEach(one -> {
                columns.put(new FilteredSeries.Column(one, part), columns.size());
                places.add(layout.places(one, part));
            });
        }
        int wanted =
                Math.max(FEWEST_SAMPLED, Math.min(MOST_SAMPLED, MOST_VALUES_A_DAY / (layout.daily + columns.size())));
        this.every = (int) ((particles + wanted - 1) / wanted);
        int sampled = (int) ((particles + every - 1) / every);
        this.rtEvery = Math.max(1, sampled / Math.max(20, MOST_FOR_RT / layout.strata));
        this.sample = new double[DAYS_AT_A_TIME][sampled * layout.daily];
        this.days = new DistributionSummary[scenario.calendar().lastDay() + 1][];
    }

    FilteredSeries series() {
        return new FilteredSeries(columns, days);
    }

    /** Returns a part for a batch of a filter that has so many particles before it. */
    Part newPart(long before) {
        parts.add(new Part(before));
        return parts.get(parts.size() - 1);
    }

    /** Sums a day up, once all batches have been through its stretch. Threads may take different days. */
    void close(int day, int dayOfStretch) {
        double[] sums = new double[layout.daily];
        for (Part part : parts) {
            Arrays.setAll(sums, i -> sums[i] + part.sums[dayOfStretch * layout.daily + i]);
        }
        double[] rows = sample[dayOfStretch];
        days[day] = places.stream()
                .map(added -> {
                    boolean isRt = Arrays.equals(added, new int[] {layout.rt});
                    int step = isRt ? rtEvery : 1;
                    double[] values = new double[(rows.length / layout.daily + step - 1) / step];
                    for (int s = 0; s < values.length; s++) {
                        values[s] = ParticleLayout.sum(rows, s * step * layout.daily, added);
                    }
                    DistributionSummary some = DistributionSummary.of(values);
                    double mean = ParticleLayout.sum(sums, 0, added) / (double) particles;
                    return new DistributionSummary(
                            isRt || Double.isNaN(mean) ? some.mean() : mean,
                            some.sd(),
                            some.q025(),
                            some.q25(),
                            some.q50(),
                            some.q75(),
                            some.q975());
                })
                .toArray(DistributionSummary[]::new);
    }
}
