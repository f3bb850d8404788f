package cordon.analysis.forecast;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.format.ForecastFormat;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.List;
import java.util.Optional;

/**
 * A scenario's {@code forecast}.
 *
 * @param places the rows of {@code each}, or else {@link Place#ONLY}
 */
public record ForecastSettings(int horizon, List<Place> places, Optional<Hub> hub) {
    /** Has a scenario run until its forecast ends, whatever it says of its last day. */
    public static final ValueChange UNTIL_HORIZON =
            ValueChange.parse("days=" + ForecastFormat.UNTIL_HORIZON, Location.of("forecast"));

    /** The names that a forecast hub knows a model and its target by. */
    public record Hub(String model, String target, Location location) {}

    public static ForecastSettings read(ScenarioFile file) {
        Mapping keys = file.yaml().section("forecast");
        keys.allowOnly(ForecastFormat.FORECAST.names(), "forecast");
        return new ForecastSettings(
                ForecastFormat.HORIZON.in(keys, ForecastFormat.USUAL_HORIZON),
                keys.has("each") ? file.places() : List.of(Place.ONLY),
                keys.get("hub").map(hub -> hub(hub.mapping("hub"))));
    }

    private static Hub hub(Mapping keys) {
        keys.allowOnly(ForecastFormat.HUB.names(), "hub");
        Scalar model = keys.required("model", "hub", "team-model").scalar("model");
        if (!model.text().matches("\\w[\\w+.-]{0,99}")) {
            throw new InputException(
                    model.location(),
                    Wording.quote(model.text()) + " cannot be a model's id at a hub",
                    "Use letters, digits and underscores, as in team-model.");
        }
        return new Hub(
                model.text(),
                keys.required("target", "hub", "wk inc flu hosp")
                        .scalar("target")
                        .text(),
                keys.at("model"));
    }
}
