package cordon.analysis.forecast;

import static java.util.Objects.requireNonNull;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.model.Strata;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The forecast of one observed series in one part of the people.
 *
 * @param entry the place of its observation in the scenario, from 0
 * @param byVariant a prediction for each period, with the baseline first
 * @param scores of the baseline, in a backtest
 */
public record SeriesForecast(
        int entry, String name, Strata.Label part, Map<String, List<Prediction>> byVariant, List<Score> scores) {
    public List<Prediction> baseline() {
        return requireNonNull(byVariant.get(Scenario.BASELINE));
    }

    /** Returns its data in a reading of its scenario, which may be that of another date. */
    public Optional<Observation> in(Scenario scenario) {
        return scenario.observations().stream()
                .filter(observed -> observed.entry() == entry
                        && scenario.strata().label(observed.part()).equals(part))
                .findFirst();
    }

    void pack(BinaryWriter out) {
        out.count(entry)
                .text(name)
                .text(part.region())
                .text(part.group())
                .each(
                        byVariant.entrySet(),
                        variant -> out.text(variant.getKey()).each(variant.getValue(), period -> period.pack(out)))
                .each(scores, score -> score.pack(out));
    }

    static SeriesForecast unpack(BinaryReader in) {
        int entry = in.count();
        String name = in.text();
        Strata.Label part = new Strata.Label(in.text(), in.text());
        Map<String, List<Prediction>> byVariant = new LinkedHashMap<>();
        in.each(() -> Map.entry(in.text(), in.each(() -> Prediction.unpack(in))))
                .forEach(variant -> byVariant.put(variant.getKey(), variant.getValue()));
        return new SeriesForecast(entry, name, part, byVariant, in.each(() -> Score.unpack(in)));
    }
}
