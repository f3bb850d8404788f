package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.NamedFile;
import cordon.engine.scenario.read.ScenarioFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds, renames, changes, duplicates and deletes variants. */
public record VariantEdits(Draft draft) {
    public static final String NAME = "Name";

    /** Returns a variant's changes, by address, each as it would be typed. */
    public static Map<String, String> changes(ScenarioFile file, String variant) {
        Map<String, String> changes = new LinkedHashMap<>();
        YamlReader.read(file.source(), new Problems())
                .mapping("a scenario")
                .section("variants")
                .section(variant)
                .entries()
                .forEach(entry -> changes.put(entry.name(), YamlEditor.spell(entry.value())));
        return changes;
    }

    /** Gives a variant a name and these changes alone. {@code old} is empty for a new one. */
    public void set(String old, String name, Map<String, String> changes) {
        Map<String, String> before = old.isEmpty() ? Map.of() : changes(draft.file(), old);
        if (old.isEmpty() || !name.equals(old)) {
            requireFree(name);
            draft.edit(yaml -> old.isEmpty()
                    ? yaml.withBlock("variants", name, Map.of())
                    : yaml.renaming(List.of("variants", old), name));
        }
        changes.forEach((address, typed) -> {
            if (!typed.equals(before.get(address))) {
                Node value = YamlReader.readFlag(TypedNumber.spelt(typed).orElse(typed), Location.of(address));
                draft.edit(yaml -> yaml.with(List.of("variants", name, address), value));
            }
        });
        before.keySet().stream()
                .filter(address -> !changes.containsKey(address))
                .forEach(address -> draft.edit(yaml -> yaml.removing(List.of("variants", name, address))));
    }

    /** Copies a variant, with the scripts that the baseline lacks, so that its policies can change on their own. */
    public void duplicate(String variant) {
        Mapping variants = draft.yaml().section("variants");
        List<Path> shared =
                draft.scenario().scripts().stream().map(Draft::pathOf).toList();
        Map<String, Object> copy = new LinkedHashMap<>();
        for (Mapping.Entry entry : variants.section(variant).entries()) {
            copy.put(
                    entry.name(),
                    entry.name().equals("scripts")
                            ? entry.value().items().stream()
                                    .map(script -> ownCopy(script.inline(), shared))
                                    .toList()
                            : entry.value());
        }
        draft.put("variants", freeName(variant), copy);
    }

    /** Takes a policy's script out of the baseline, and into a new variant. */
    public void keep(PolicyBar bar) {
        Path script = Draft.pathOf(bar.script().orElseThrow());
        List<Node> scripts = draft.yaml().itemsAt("scripts");
        List<Node> others = scripts.stream()
                .filter(name -> !draft.scriptNamed(name.inline()).equals(script))
                .toList();
        draft.edit(
                yaml -> others.isEmpty() ? yaml.removing(List.of("scripts")) : yaml.with(List.of("scripts"), others));
        draft.put("variants", freeName(bar.name().toLowerCase(Locale.ROOT)), Map.of("scripts", scripts));
    }

    private String freeName(String stem) {
        Mapping variants = draft.yaml().section("variants");
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? stem : stem + " " + n)
                .filter(free -> !free.equals(Scenario.BASELINE) && !variants.has(free))
                .findFirst()
                .orElseThrow();
    }

    /** Gives a variant with scripts of its own those of the baseline too. */
    public void addBaselineScripts(String variant) {
        List<Node> own = draft.yaml().section("variants").section(variant).itemsAt("scripts");
        List<String> texts = own.stream().map(this::textOf).toList();
        List<Node> all = Stream.concat(
                        draft.yaml().itemsAt("scripts").stream().filter(script -> !texts.contains(textOf(script))),
                        own.stream())
                .toList();
        draft.edit(yaml -> yaml.with(List.of("variants", variant, "scripts"), all));
    }

    private String textOf(Node script) {
        return draft.text(draft.scriptNamed(script.inline()));
    }

    public void delete(String variant) {
        draft.prune(List.of("variants", variant), 0);
    }

    private String ownCopy(String script, List<Path> shared) {
        Path file = draft.scriptNamed(script);
        return shared.contains(file)
                ? script
                : draft.newScript(
                        ScenarioFile.stem(file).replaceFirst("-\\d+$", ""),
                        NamedFile.movedScript(draft.text(file), file, draft.path(), Map.of()));
    }

    private void requireFree(String name) {
        new Scalar(name, true, Location.of(NAME)).name("a variant");
        if (name.equals(Scenario.BASELINE) || draft.yaml().section("variants").has(name)) {
            throw Draft.refusal(NAME, "There is a variant " + Wording.quote(name) + " already.");
        }
    }
}
