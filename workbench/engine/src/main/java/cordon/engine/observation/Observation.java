package cordon.engine.observation;

import cordon.engine.common.problem.InputException;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;

/** One observed series in one part of the people: the data, how a run turns into what they should be, and how likely they then are.
 *
 * @param series the one that the scenario names
 * @param entry its place among the scenario's observations, from 0
 */
public record Observation(
        int entry, Series series, ObservedValues data, ObservationModel model, Likelihood likelihood) {
    public Observation(int entry, Series series, ObservedValues data, ObservationModel model, Noise noise) {
        this(entry, series, data, model, new Likelihood(data, noise));
    }

    /** Returns who was observed, as a part of the {@link Strata}. */
    public int part() {
        return model.part();
    }

    /** Returns what a chart of it is called. */
    public String title(Strata strata) {
        return (data.period().equals(Period.DAY)
                        ? series.label()
                        : series.label().replace(" per day", "") + " per "
                                + data.period().unit())
                + (model.series().equals(series) ? "" : ", as reported")
                + (part() == Groups.ALL ? "" : ": " + strata.title(part()));
    }

    public Noise noise() {
        return likelihood.noise();
    }

    /** Returns what is expected at each point of the data, given the series by day. */
    public double[] expected(double[] byDay, ObservationContext context) {
        double[] expected = model.expected(data, byDay, context);
        for (int point = 0; point < expected.length; point++) {
            if (Double.isNaN(expected[point]) && data.isUsed(point)) {
                throw new InputException(
                        noise().location(),
                        series().name() + " is observed on day " + data.day(point)
                                + ", when the run has no value for it",
                        series().kind() == Series.Kind.DERIVED
                                ? "Its expression is not finite there. Guard it with if(...), or leave that day out."
                                : "A script must record it on every day that is observed.");
            }
        }
        return expected;
    }

    /** Adds the slopes of the log likelihood in the values of the run that gave these expected ones. */
    public void addSlopes(double[] expected, ObservationContext context, ObservationModel.Slopes into) {
        model.addSlopes(data, expected, likelihood.slopes(expected, context.inputs()), context, into);
    }
}
