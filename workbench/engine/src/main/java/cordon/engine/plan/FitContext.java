package cordon.engine.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.io.Sha256;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that a fit takes as known, each as {@code ADDRESS: VALUE}. */
public final class FitContext {
    private static final List<String> SECTIONS = List.of(
            "model",
            "start",
            "run_up",
            "population",
            "regions",
            "contacts",
            "initial",
            "stages",
            "between_groups",
            "parameters",
            "inputs");
    // An input may be added for a variant's sake, but a new value in one of these changes the model that was fitted.
    private static final Set<String> OF_THE_MODEL = Set.of("regions", "stages", "between_groups", "walks");
    private static final String OBSERVATIONS = "observations";

    private FitContext() {}

    public static List<String> of(Scenario scenario) {
        Map<String, Object> resolved = ResolvedScenario.of(scenario);
        List<String> context = new ArrayList<>();
        for (String section : SECTIONS) {
            if (resolved.get(section) instanceof Map<?, ?> values) {
                values.forEach((name, value) -> context.add(section + "." + name + ": " + value));
            } else if (resolved.containsKey(section)) {
                context.add(section + ": " + resolved.get(section));
            }
        }
        scenario.numbers().walks().forEach(walk -> context.add("walks." + walk.name() + ".every: " + walk.every()));
        for (Node item : scenario.source().yaml().itemsAt(OBSERVATIONS)) {
            if (item instanceof Mapping observation) {
                observation
                        .scalarAt("series")
                        .ifPresent(series -> Stream.of("reporting", "delay")
                                .forEach(key -> context.add(OBSERVATIONS + "." + series.text() + "." + key + ": "
                                        + observation.get(key).map(Node::inline).orElse("none"))));
            }
        }
        return context;
    }

    /** Returns the addresses at which two contexts differ. To add an observation or to take one away is no difference. */
    public static List<String> differences(List<String> fitted, List<String> now) {
        Set<String> known = fitted.stream().map(FitContext::address).collect(Collectors.toSet());
        Set<String> kept = now.stream().map(FitContext::address).collect(Collectors.toSet());
        return Stream.concat(
                        fitted.stream()
                                .filter(value -> !now.contains(value))
                                .map(FitContext::address)
                                .filter(address -> kept.contains(address)
                                        || !section(address).equals(OBSERVATIONS)),
                        now.stream()
                                .map(FitContext::address)
                                .filter(address -> !known.contains(address) && OF_THE_MODEL.contains(section(address))))
                .distinct()
                .toList();
    }

    /** Returns what tells whether a scenario has the same scripts as another. */
    public static String scriptsSha256(Scenario scenario) {
        return Sha256.of(scenario.scripts().stream()
                .map(script -> script.text().strip().replace("\r\n", "\n"))
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8));
    }

    private static String address(String value) {
        return value.replaceFirst("(?s): .*", "");
    }

    private static String section(String address) {
        return address.replaceFirst("(?s)\\..*", "");
    }
}
