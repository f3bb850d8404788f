package cordon.desktop.edit;

import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Scenario;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes how a parameter drifts, and how far ahead a forecast looks. */
public final class ForecastEdits {
    public static final String HORIZON = "Days ahead";
    public static final String EVERY = "Days in a period";
    public static final String SD = "Size of a step";
    public static final String MEMORY = "Memory";
    /** What is offered for the three numbers of a walk. */
    public static final List<String> USUAL_WALK = List.of("7", "0.1", "0.7");

    private ForecastEdits() {}

    public static void setHorizon(Draft draft, String typed) {
        draft.put("forecast", "horizon", TypedNumber.in(HORIZON, typed));
    }

    /** Returns the three numbers of a parameter's walk as they are written, if it has one. */
    public static Optional<List<String>> walk(Scenario scenario, String parameter) {
        return scenario.source()
                .yaml()
                .section("walks")
                .get(parameter)
                .map(walk -> Stream.of("every", "sd", "memory")
                        .map(key -> walk.mapping("a walk")
                                .get(key)
                                .map(Node::inline)
                                .orElse("1"))
                        .toList());
    }

    /** Lets a parameter drift. Values that were fitted for other periods are dropped. */
    public static void setWalk(Draft draft, String parameter, List<String> typed) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("every", TypedNumber.in(EVERY, typed.get(0)));
        keys.put("sd", typed.get(1).startsWith("inputs.") ? typed.get(1) : (Object) TypedNumber.in(SD, typed.get(1)));
        keys.put(
                "memory",
                typed.get(2).startsWith("inputs.") ? typed.get(2) : (Object) TypedNumber.in(MEMORY, typed.get(2)));
        if (walk(draft.scenario(), parameter)
                .filter(before -> before.get(0).equals(typed.get(0).strip()))
                .isPresent()) {
            draft.node(List.of("walks", parameter, "values")).ifPresent(values -> keys.put("values", values));
        }
        draft.put("walks", parameter, keys);
    }

    public static void removeWalk(Draft draft, String parameter) {
        if (draft.node(List.of("walks", parameter)).isPresent()) {
            FitEdits.forget(draft, address -> Collections.indexOfSubList(address, List.of("walks", parameter)) == 0);
            draft.prune(List.of("walks", parameter), 0);
        }
    }

    /** Sets up what a forecast of real counts needs: a transmission that drifts, and a quick fit. */
    public static void suggest(Draft draft) {
        Optional<String> transmission = ParameterEdits.transmission(draft.scenario());
        FitEdits.suggest(draft);
        transmission.ifPresent(name -> setWalk(draft, name, USUAL_WALK));
        if (!draft.yaml().section("fit").has("sampler")) {
            draft.put("fit", "sampler", "laplace");
        }
    }
}
