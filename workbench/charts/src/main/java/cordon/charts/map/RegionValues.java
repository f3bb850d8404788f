package cordon.charts.map;

import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a map shows: one series of one variant in each region, on each day. Where there are replicates, it is their mean. */
public final class RegionValues {
    private static final double UNIT = 100_000;

    /**
     * What to show.
     *
     * @param variant its place, which is 0 for the baseline
     * @param difference whether the baseline's values are taken from it
     * @param perCapita whether values are per 100,000 residents
     */
    public record Choice(Series series, int variant, boolean difference, boolean perCapita) {}

    private final Scenario scenario;
    private final String title;
    private final double[][] values;
    private final RegionScale scale;

    /** The variant must have regions. A region that the baseline lacks has no difference. */
    public RegionValues(ExperimentResults results, Choice choice) {
        VariantResult shown = results.outcomes().get(choice.variant);
        this.scenario = shown.scenario();
        this.values = new double[scenario.regions().count()][];
        int days = scenario.calendar().lastDay() + 1;
        Arrays.setAll(values, region -> {
            double[] own = of(shown, scenario.regions().name(region), choice, days);
            double[] before = choice.difference
                    ? of(results.baseline(), scenario.regions().name(region), choice, days)
                    : new double[days];
            Arrays.setAll(own, day -> own[day] - before[day]);
            return own;
        });
        this.scale = RegionScale.of(Stream.of(values).flatMapToDouble(Arrays::stream), choice.difference);
        this.title = shown.columns().label(choice.series)
                + (choice.perCapita ? ", per 100,000" : "")
                + (results.outcomes().size() > 1 ? ": " + scenario.variant() : "")
                + (choice.difference ? " minus baseline" : "")
                + (scenario.replicates() > 1 ? " (mean of the runs)" : "");
    }

    /** Returns the series that says most of where an epidemic is. */
    public static Series usualSeries(VariantResult outcome) {
        Scenario scenario = outcome.scenario();
        return scenario.model().transmits()
                ? Series.named("new_infections", scenario.description())
                : outcome.columns().all().get(0);
    }

    public Scenario scenario() {
        return scenario;
    }

    public String title() {
        return title;
    }

    public RegionScale scale() {
        return scale;
    }

    public double on(int region, int day) {
        return values[region][day];
    }

    /** Returns a region's name with its value. */
    public String describe(int region, int day) {
        return name(region) + ": " + scale.spell(values[region][day]);
    }

    public String name(int region) {
        return scenario.shapes().title(region, scenario.regions().name(region));
    }

    /** Returns so many days that are spread over the time in which there is most to see. */
    int[] tellingDays(int count) {
        double[] sums = new double[values[0].length];
        for (int day = 0; day < sums.length; day++) {
            sums[day] = day == 0 ? 0 : sums[day - 1];
            for (double[] region : values) {
                sums[day] += Double.isFinite(region[day]) ? Math.abs(region[day]) : 0;
            }
        }
        double all = sums[sums.length - 1];
        IntUnaryOperator reached = percent -> (int)
                Arrays.stream(sums).filter(sum -> sum < all * percent / 100).count();
        int first = reached.applyAsInt(1);
        int last = all == 0 ? sums.length - 1 : reached.applyAsInt(90);
        return IntStream.range(0, count)
                .map(place -> first + (last - first) * place / (count - 1))
                .distinct()
                .toArray();
    }

    private static double[] of(VariantResult outcome, String region, Choice choice, int days) {
        double[] values = new double[days];
        Arrays.fill(values, Double.NaN);
        Series series = outcome.columns().named(choice.series.name());
        outcome.scenario().strata().find(new Strata.Label(region, "all")).ifPresent(part -> {
            if (series != null && series.covers(part)) {
                double[] own = outcome.mean().series(series, part);
                double unit = choice.perCapita ? outcome.scenario().initial().size(part) / UNIT : 1;
                Arrays.setAll(values, day -> day < own.length && unit > 0 ? own[day] / unit : Double.NaN);
            }
        });
        return values;
    }
}
