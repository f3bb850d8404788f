package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.observation.Noise;
import cordon.engine.scenario.format.ObservationFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads how an observation scatters. */
final class NoiseReader {

    private NoiseReader() {}

    static Noise read(Mapping entry, ParametersReader.Inputs all) {
        Map<String, Double> inputs = all.fixed();
        List<String> ids = Stream.of(Noise.Kind.values()).map(Noise.Kind::id).toList();
        Noise.Kind kind = ObservationFormat.NOISE
                .in(entry)
                .map(word -> List.of(Noise.Kind.values()).get(ids.indexOf(word)))
                .orElse(Noise.Kind.POISSON);
        String key = kind == Noise.Kind.NORMAL ? "sd" : kind == Noise.Kind.POISSON ? "" : "overdispersion";
        for (String other : List.of("overdispersion", "sd")) {
            if (entry.has(other) && !other.equals(key)) {
                throw new InputException(
                        entry.at(other),
                        kind.id() + " noise has no " + other,
                        "Add noise: " + (other.equals("sd") ? Noise.Kind.NORMAL : Noise.Kind.NEGATIVE_BINOMIAL).id()
                                + ".");
            }
        }
        if (key.isEmpty()) {
            return new Noise(kind, 0, null, entry.at("series"));
        }
        Scalar size = entry.required(key, kind.id() + " noise", "0.1, or an input such as inputs.k")
                .scalar(key);
        String input = size.text().startsWith("inputs.") ? size.text().substring("inputs.".length()) : null;
        if (input != null && all.scheduled().containsKey(input)) {
            throw new InputException(
                    size.location(), size.text() + " changes by day, and the noise cannot", "Give it one number.");
        }
        if (input != null && !inputs.containsKey(input)) {
            throw new InputException(
                    size.location(),
                    "the scenario has no input " + Wording.quote(input),
                    Suggestion.among(input, inputs.keySet()));
        }
        Noise noise = new Noise(kind, input == null ? size.number(key) : 0, input, size.location());
        noise.size(inputs);
        return noise;
    }
}
