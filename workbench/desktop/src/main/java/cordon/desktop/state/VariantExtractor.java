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
import cordon.engine.scenario.read.DescribedInput;
import cordon.engine.scenario.read.LocalValue;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what has changed in a scenario's text into a variant, and gives the baseline back what it had. */
public final class VariantExtractor {
    private static final Set<String> BY_NAME = Set.of("parameters", "initial", "inputs", "options");
    private static final Set<String> SHARED =
            Set.of("name", "description", "model", "days", "end", "seed", "replicates", "observations");

    private final Scenario scenario;
    private YamlEditor text;

    /** A value that differs from the earlier text's. */
    public record Change(List<String> path, Optional<Node> before, Node now) {
        /** Returns whether it changes what is done about the epidemic, and not the epidemic itself. */
        public boolean isPolicy() {
            return path.get(0).equals("scripts") || path.get(0).equals("inputs");
        }

        public String label() {
            if (path.equals(List.of("scripts"))) {
                List<String> earlier = before.stream()
                        .flatMap(old -> old.items().stream())
                        .map(Node::inline)
                        .toList();
                List<String> added = now.items().stream()
                        .map(Node::inline)
                        .filter(name -> !earlier.contains(name))
                        .toList();
                return added.isEmpty() ? "Fewer policies" : "The policy in " + Wording.list(added);
            }
            return address().replaceFirst("^parameters\\.", "") + ": "
                    + before.map(old -> YamlEditor.spell(old) + " to ").orElse("") + YamlEditor.spell(now);
        }

        private String address() {
            if (path.size() > 3 && path.get(0).equals("regions")) {
                return "regions.local." + Address.spell(path.get(2)) + "."
                        + String.join(".", path.subList(3, path.size()));
            }
            return path.stream()
                    .limit(2)
                    .map(segment -> segment.contains(".") ? '"' + segment + '"' : segment)
                    .collect(Collectors.joining("."));
        }
    }

    private VariantExtractor(String text, Scenario scenario) {
        this.text = new YamlEditor(text);
        this.scenario = scenario;
    }

    /** Returns the differences between two texts that a variant can hold. */
    static List<Change> changes(String reference, String current) {
        Mapping before = DescribedInput.valuesAlone(tree(reference));
        Mapping written = tree(current);
        // How the data were counted is no part of a variant.
        List<String> counting =
                List.of(written.get("observations").map(Node::inline).orElse("").split("[\\s,\\[\\]{}]+", -1));
        List<Change> changes = new ArrayList<>();
        for (Mapping.Entry entry : DescribedInput.valuesAlone(written).entries()) {
            String section = entry.name();
            if (BY_NAME.contains(section)) {
                for (Mapping.Entry value : entry.value().mapping(section).entries()) {
                    Optional<Node> earlier = before.section(section).get(value.name());
                    // The baseline has no earlier value of a new input to go back to, so it shares this one.
                    if (!section.equals("inputs")
                            || (earlier.isPresent() && !counting.contains("inputs." + value.name()))) {
                        changes.add(new Change(
                                DescribedInput.pathOfValue(written, List.of(section, value.name())),
                                earlier,
                                value.value()));
                    }
                }
            } else if (section.equals("regions")) {
                changes.addAll(before.has(section) ? ofRegions(before, written) : List.of());
            } else if (!Address.of(section).isOfWholeFile() && !SHARED.contains(section)) {
                changes.add(new Change(List.of(section), before.get(section), entry.value()));
            }
        }
        changes.removeIf(change -> change.before.map(Node::inline).equals(Optional.of(change.now.inline())));
        return changes;
    }

    /** Regions themselves and their map are shared. A variant can have other commuting, and other values in a region. */
    private static List<Change> ofRegions(Mapping before, Mapping now) {
        List<LocalValue> earlier = LocalValue.in(before);
        return Stream.concat(
                        Stream.of("commuting", "time_away")
                                .flatMap(key -> now.section("regions").get(key).stream()
                                        .map(value -> new Change(
                                                List.of("regions", key),
                                                before.section("regions").get(key),
                                                value))),
                        LocalValue.in(now).stream()
                                .map(value -> new Change(
                                        value.path(),
                                        earlier.stream()
                                                .filter(old -> old.path().equals(value.path()))
                                                .map(old -> old.change().value())
                                                .findFirst(),
                                        value.change().value())))
                .toList();
    }

    /** {@code scenario} is what {@code current} says. */
    static String of(String current, String name, List<Change> changes, Scenario scenario) {
        Location at = Location.of("Keep as variant");
        if (name.equals(Scenario.BASELINE)
                || tree(current).section("variants").has(new Scalar(name, true, at).name("a variant"))) {
            throw new InputException(
                    at, "there is a variant " + Wording.quote(name) + " already", "Choose another name.");
        }
        if (changes.isEmpty()) {
            throw new InputException(at, "no change is ticked", "Move a slider or add a script, and tick that change.");
        }
        VariantExtractor baseline = new VariantExtractor(current, scenario);
        Map<String, Object> variant = new LinkedHashMap<>();
        for (Change change : changes) {
            baseline.undo(change);
            variant.put(change.address(), change.now);
        }
        return baseline.text.withBlock("variants", name, variant).text();
    }

    private static Mapping tree(String text) {
        return YamlReader.read(new SourceText("", text), new Problems()).mapping("a scenario");
    }

    private void undo(Change change) {
        List<String> path = change.path;
        if (change.before.isPresent()) {
            restore(path, change.before.get(), change.now);
        } else if (path.get(0).equals("regions")) {
            text = text.removing(path);
        } else if (path.size() == 1) {
            text = path.get(0).equals("scripts") ? text.removing(path) : text.without(path.get(0));
        } else {
            text = text.with(path, fallback(path));
        }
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
