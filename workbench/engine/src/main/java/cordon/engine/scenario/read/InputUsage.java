package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Checks that each input is used. One that no script mentions has no effect, and if only a change brings it in, it is misspelt. */
final class InputUsage {
    private InputUsage() {}

    /** {@code root} is the file as written, and {@code variants} has each variant's YAML with its changes. */
    static void check(Mapping root, Map<String, Mapping> variants, List<SourceText> scripts, Problems problems) {
        List<String> declared = root.get("inputs").filter(Mapping.class::isInstance).stream()
                .flatMap(node -> ((Mapping) node).entries().stream())
                .map(Mapping.Entry::name)
                .toList();
        String observations = requireNonNull(variants.get(Scenario.BASELINE))
                .get("observations")
                .map(Node::inline)
                .orElse("");
        Map<String, Boolean> used = new HashMap<>();
        for (Mapping variant : variants.values()) {
            for (Mapping.Entry input : variant.section("inputs").entries()) {
                if (used.computeIfAbsent(
                        input.name(),
                        name -> observations.contains("inputs." + name)
                                || variants.values().stream()
                                        .flatMap(any -> any.get("walks").stream())
                                        .anyMatch(walks -> walks.inline().contains("inputs." + name))
                                || isMentioned(name, scripts))) {
                    continue;
                }
                if (declared.contains(input.name())) {
                    problems.warn(
                            root.section("inputs").at(input.name()),
                            "no script or noise mentions the input " + Wording.quote(input.name()),
                            "");
                } else {
                    problems.error(
                            input.key().location(),
                            "the scenario has no input " + Wording.quote(input.name()) + ", and no script mentions one",
                            Suggestion.among(input.name(), declared));
                }
            }
        }
    }

    private static boolean isMentioned(String input, List<SourceText> scripts) {
        Pattern mention = Pattern.compile("(?:\\.\\s*|['\"])" + Pattern.quote(input) + "(?![\\p{L}\\p{N}_])");
        return scripts.stream()
                .anyMatch(script -> mention.matcher(script.text()).find());
    }
}
