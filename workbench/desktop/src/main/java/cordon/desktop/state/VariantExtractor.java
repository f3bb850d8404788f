package cordon.desktop.state;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Description;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what has changed in a scenario's text into a variant, and gives the baseline back what it had. */
final class VariantExtractor {
    private static final Set<String> BY_NAME = Set.of("parameters", "initial", "inputs", "options");

    private final Scenario scenario;
    private final Map<String, Object> changes = new LinkedHashMap<>();
    private YamlEditor text;

    private VariantExtractor(String text, Scenario scenario) {
        this.text = new YamlEditor(text);
        this.scenario = scenario;
    }

    /** {@code scenario} is what {@code current} says. */
    static String of(String reference, String current, String name, Scenario scenario) {
        Location at = Location.of("Keep as variant");
        Mapping before = YamlReader.read(new SourceText("the saved scenario", reference), new Problems())
                .mapping("a scenario");
        Mapping now =
                YamlReader.read(new SourceText("", current), new Problems()).mapping("a scenario");
        if (name.equals(Scenario.BASELINE)
                || now.section("variants").has(new Scalar(name, true, at).name("a variant"))) {
            throw new InputException(
                    at, "there is a variant " + Wording.quote(name) + " already", "Choose another name.");
        }
        VariantExtractor kept = new VariantExtractor(current, scenario);
        for (Mapping.Entry entry : now.entries()) {
            if (BY_NAME.contains(entry.name())) {
                now.section(entry.name())
                        .entries()
                        .forEach(value -> kept.compare(
                                List.of(entry.name(), value.name()),
                                before.section(entry.name()).get(value.name()),
                                value.value()));
            } else if (!Address.of(entry.name()).isOfWholeFile()
                    && !Set.of("name", "description", "model", "days", "end", "seed", "replicates")
                            .contains(entry.name())) {
                kept.compare(List.of(entry.name()), before.get(entry.name()), entry.value());
            }
        }
        if (kept.changes.isEmpty()) {
            throw new InputException(
                    at,
                    "no value has changed since the scenario was opened, saved or last kept",
                    "Move a slider, or add a script, first.");
        }
        return kept.text.withBlock("variants", name, kept.changes).text();
    }

    private void compare(List<String> path, Optional<Node> before, Node now) {
        if (before.map(Node::inline).equals(Optional.of(now.inline()))) {
            return;
        }
        if (before.isPresent()) {
            restore(path, before.get(), now);
        } else if (path.get(0).equals("inputs")) {
            // The baseline has no earlier value to go back to, so it shares this one.
            return;
        } else if (path.size() == 1) {
            text = path.get(0).equals("scripts") ? text.with(path, List.of()) : text.without(path.get(0));
        } else {
            text = text.with(path, fallback(path));
        }
        changes.put(
                path.stream()
                        .map(segment -> segment.contains(".") ? '"' + segment + '"' : segment)
                        .collect(Collectors.joining(".")),
                now);
    }

    private Object fallback(List<String> path) {
        Description model = scenario.description();
        Location at = Location.of(path.get(1));
        return switch (path.get(0)) {
            case "parameters" ->
                model.parameters()
                        .get(ParameterPart.indexOf(path.get(1), model, at))
                        .defaultValue();
            case "options" ->
                YamlReader.readFlag(
                        model.options().stream()
                                .filter(option -> option.name().equals(path.get(1)))
                                .flatMap(option -> option.defaultValue().stream())
                                .findFirst()
                                .orElse("[]"),
                        at);
            default -> 0;
        };
    }

    /** Puts values back one by one where the shape is the same, so that the comments between them stay. */
    private void restore(List<String> path, Node before, Node now) {
        Function<Mapping, List<String>> keys =
                mapping -> mapping.entries().stream().map(Mapping.Entry::name).toList();
        if (before instanceof Mapping old
                && now instanceof Mapping fresh
                && keys.apply(old).equals(keys.apply(fresh))) {
            old.entries()
                    .forEach(entry -> restore(
                            Stream.concat(path.stream(), Stream.of(entry.name()))
                                    .toList(),
                            entry.value(),
                            fresh.get(entry.name()).orElseThrow()));
        } else if (!before.inline().equals(now.inline())) {
            text = text.with(path, before);
        }
    }
}
