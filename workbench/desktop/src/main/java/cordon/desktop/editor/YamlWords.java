package cordon.desktop.editor;

import cordon.engine.model.Series;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.ScenarioSchema;
import cordon.sdk.Description;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The keys or the values that can stand at a place in a scenario, each with its help. The text may be unfinished. */
final class YamlWords {
    private static final Pattern TOKEN =
            Pattern.compile("(?<!\\S)#.*|([\\w.+-]+|\"[^\"]*\")\\s*:(?=\\s|$)|\"[^\"]*\"|[\\[\\]{},]");
    private static final Set<List<String>> ADDRESSED = Set.of(
            List.of("fit", "parameters"),
            List.of("sweep"),
            List.of("sensitivity", "vary"),
            List.of("optimize", "vary"));

    private YamlWords() {}

    /** A key that is open at the caret, or a bracket if the name is one. */
    private record Level(String name, int column) {
        boolean isBracket() {
            return name.equals("{") || name.equals("[");
        }
    }

    static Map<String, String> after(String before, Optional<Scenario> scenario, PluginRegistry registry) {
        Deque<Level> open = new ArrayDeque<>();
        boolean value = false;
        for (String line : before.split("\n", -1)) {
            int indent = line.length() - line.replaceFirst("^ *(- +)?", "").length();
            if (open.stream().noneMatch(Level::isBracket) && !line.strip().startsWith("#")) {
                value = false;
                // An empty line says nothing, unless the caret is on it.
                while (!open.isEmpty()
                        && open.peekLast().column >= indent
                        && (!line.isBlank() || before.endsWith("\n" + line))) {
                    open.removeLast();
                }
            }
            for (MatchResult token : TOKEN.matcher(line).results().toList()) {
                value = follow(token, open, value);
            }
        }
        List<String> path = open.stream()
                .filter(level -> !level.isBracket())
                .map(Level::name)
                .toList();
        Map<String, String> words = new TreeMap<>();
        if (scenario.isPresent()) {
            words.putAll(value ? values(path, scenario.get()) : keys(path, scenario.get()));
        }
        if (value && path.equals(List.of("model"))) {
            registry.models()
                    .forEach(model -> words.put(
                            model.description().id(), model.description().title()));
        }
        words.putAll(ScenarioSchema.words(path, value));
        return words;
    }

    /** Returns whether a value comes after a token. */
    private static boolean follow(MatchResult token, Deque<Level> open, boolean value) {
        String text = token.group();
        if (token.group(1) != null) {
            open.addLast(new Level(token.group(1).replace("\"", ""), token.start()));
            return true;
        }
        if (text.equals("{") || text.equals("[")) {
            open.addLast(new Level(text, token.start()));
            return text.equals("[");
        }
        if (",]}".contains(text) && open.stream().anyMatch(Level::isBracket)) {
            while (!open.getLast().isBracket()) {
                open.removeLast();
            }
            return (text.equals(",") ? open.getLast() : open.removeLast()).name.equals("[");
        }
        return value;
    }

    private static Map<String, String> keys(List<String> path, Scenario scenario) {
        Description model = scenario.description();
        Map<String, String> words = new TreeMap<>();
        String section = path.isEmpty() ? "" : path.get(0);
        boolean addressed = ADDRESSED.contains(path) || (path.size() == 2 && section.equals("variants"));
        if (addressed || path.equals(List.of("parameters")) || path.equals(List.of("walks"))) {
            model.parameters().forEach(parameter -> words.put(parameter.name(), parameter.help()));
        }
        if (addressed) {
            scenario.numbers().inputNames().forEach(name -> words.put("inputs." + name, "An input"));
            model.compartments()
                    .forEach(compartment ->
                            words.put("initial." + compartment.name(), compartment.label() + " at first"));
        } else if (path.equals(List.of("initial")) || path.equals(List.of("stages"))) {
            model.compartments().forEach(compartment -> words.put(compartment.name(), compartment.label()));
        } else if (path.equals(List.of("options"))) {
            model.options().forEach(option -> words.put(option.name(), option.help()));
        } else if ((path.size() == 2 && Set.of("parameters", "initial").contains(section))
                || path.contains("columns")) {
            scenario.groups().names().forEach(name -> words.put(name, "A group"));
        }
        return words;
    }

    private static Map<String, String> values(List<String> path, Scenario scenario) {
        Description model = scenario.description();
        Map<String, String> words = new TreeMap<>();
        String section = path.isEmpty() ? "" : path.get(0);
        String key = path.isEmpty() ? "" : path.get(path.size() - 1);
        if (section.equals("model") && path.size() > 1) {
            model.compartments().forEach(compartment -> words.put(compartment.name(), "A compartment"));
            if (Set.of("rate", "total").contains(key)
                    || Set.of("define", "series").contains(path.get(1))) {
                model.parameters().forEach(parameter -> words.put(parameter.name(), "A parameter"));
                words.putAll(model.definitions());
                words.put("force", "force(I) is the contacts that a person has with people in I");
            }
        } else if (key.equals("series")) {
            Series.of(model).forEach(series -> words.put(series.name(), series.label()));
        } else if (key.equals("region")) {
            scenario.regions().names().forEach(name -> words.put(name, "A region"));
        } else if (key.equals("group") || (section.equals("between_groups") && !key.equals("rate"))) {
            scenario.groups().names().forEach(name -> words.put(name, "A group"));
        } else if (section.equals("observations")
                && Set.of("reporting", "overdispersion", "mean", "sd").contains(key)) {
            scenario.numbers().inputNames().forEach(name -> words.put("inputs." + name, "An input"));
        } else if (section.equals("options")) {
            model.options().stream()
                    .filter(option -> option.name().equals(key))
                    .flatMap(option -> option.choices().stream())
                    .forEach(choice -> words.put(choice, ""));
        }
        return words;
    }
}
