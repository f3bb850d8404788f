package cordon.engine.results;

/** How some values are spread. NaN values are left out, and what the rest cannot give is NaN. */
public record DistributionSummary(
        double mean, double sd, double q025, double q25, double q50, double q75, double q975) {
    public static DistributionSummary of(double[] values) {
        double[] all = SampleStatistics.statistics(values.clone());
        return new DistributionSummary(all[0], all[1], all[2], all[3], all[4], all[5], all[6]);
    }

    /** Returns the mean, the standard deviation, and the quantiles at 2.5%, 50% and 97.5%, as result tables have them. */
    public double[] meanSdAndInterval() {
        return new double[] {mean, sd, q025, q50, q975};
    }
}
