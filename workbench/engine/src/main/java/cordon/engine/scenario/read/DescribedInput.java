package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.format.ScenarioFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a scenario says of an input beside its value. It shapes the window's control, and changes no result. */
public record DescribedInput(OptionalDouble min, OptionalDouble max, OptionalDouble step, String unit, String help) {
    private static final String VALUE = "value";

    /** Returns what a scenario's YAML says of an input, which may be nothing. */
    static DescribedInput of(Mapping scenario, String name) {
        Mapping keys = keys(scenario, name).orElse(new Mapping(List.of(), scenario.location()));
        keys.allowOnly(ScenarioFormat.INPUT.names(), "inputs." + name);
        DescribedInput input = new DescribedInput(
                number(keys, "min"),
                number(keys, "max"),
                number(keys, "step"),
                keys.scalarAt("unit").map(Scalar::text).orElse(""),
                keys.scalarAt("help").map(Scalar::text).orElse(""));
        if (input.min.orElse(Double.NEGATIVE_INFINITY) >= input.max.orElse(Double.POSITIVE_INFINITY)) {
            throw new InputException(keys.at("max"), "the max of inputs." + name + " must be above its min", "");
        }
        if (input.step.orElse(1) <= 0) {
            throw new InputException(keys.at("step"), "the step of inputs." + name + " must be above 0", "");
        }
        return input;
    }

    /** Returns a scenario's YAML with each input as its value alone. */
    public static Mapping valuesAlone(Mapping scenario) {
        if (!(scenario.get("inputs").orElse(null) instanceof Mapping inputs)) {
            return scenario;
        }
        return scenario.with(
                scenario.entry("inputs").orElseThrow().key(),
                new Mapping(
                        inputs.entries().stream()
                                .map(input -> new Mapping.Entry(
                                        input.key(),
                                        keys(scenario, input.name())
                                                .flatMap(keys -> keys.get(VALUE))
                                                .orElse(input.value())))
                                .toList(),
                        inputs.location()));
    }

    /** Returns where a scenario's YAML has the value of an address. */
    public static List<String> pathOfValue(Mapping scenario, List<String> address) {
        return address.size() == 2
                        && address.get(0).equals("inputs")
                        && keys(scenario, address.get(1)).isPresent()
                ? List.of("inputs", address.get(1), VALUE)
                : address;
    }

    /** Reports what is wrong with the description of any input. */
    static void check(Mapping scenario, Problems problems) {
        if (scenario.get("inputs").orElse(null) instanceof Mapping inputs) {
            for (Mapping.Entry input : inputs.entries()) {
                keys(scenario, input.name())
                        .ifPresent(keys -> problems.check(() -> {
                            of(scenario, input.name());
                            keys.required(VALUE, "inputs." + input.name(), "value: 0.5")
                                    .scalar(VALUE)
                                    .number("inputs." + input.name());
                        }));
            }
        }
    }

    /** Returns whether the input is a yes or a no. */
    public boolean isSwitch() {
        return min.equals(OptionalDouble.of(0))
                && max.equals(OptionalDouble.of(1))
                && step.equals(OptionalDouble.of(1));
    }

    private static Optional<Mapping> keys(Mapping scenario, String name) {
        return scenario.get("inputs").orElse(null) instanceof Mapping inputs
                        && inputs.get(name).orElse(null) instanceof Mapping keys
                        && ScenarioFormat.INPUT.names().stream().anyMatch(keys::has)
                ? Optional.of(keys)
                : Optional.empty();
    }

    private static OptionalDouble number(Mapping keys, String key) {
        return keys.scalarAt(key).stream()
                .mapToDouble(value -> value.number(key))
                .findFirst();
    }
}
