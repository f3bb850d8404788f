package cordon.engine.scenario.read;

import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.format.ScenarioFormat;
import cordon.sdk.Description;
import java.util.List;

/** Reads {@code walks}. */
final class WalksReader {
    private WalksReader() {}

    static List<Walk> read(Mapping root, Description model, ParametersReader.Inputs inputs) {
        return Problems.each(root.section("walks").entries(), entry -> {
            int parameter =
                    ParameterPart.indexOf(entry.name(), model, entry.key().location());
            Mapping keys = entry.value().mapping("the walk of " + entry.name());
            keys.allowOnly(ScenarioFormat.WALK.names(), "a walk");
            keys.required("every", "a walk", "7");
            return new Walk(
                    entry.name(),
                    parameter,
                    ScenarioFormat.EVERY.in(keys, 0),
                    inputs.steadyAmount(keys.required("sd", "a walk", "0.1"), "sd", Walk.SD),
                    inputs.steadyAmount(
                            keys.get("memory").orElse(Scalar.of(1, keys.location())), "memory", Walk.MEMORY),
                    keys.itemsAt("values").stream()
                            .mapToDouble(
                                    value -> value.scalar("a value of a walk").number("a value of a walk"))
                            .toArray());
        });
    }
}
