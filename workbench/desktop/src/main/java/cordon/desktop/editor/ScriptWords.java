package cordon.desktop.editor;

import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that can stand at a place in a script, each with its help. The text may be unfinished. */
final class ScriptWords {
    private static final Pattern VERB =
            Pattern.compile("(?s).*(?:^|[\\n;{)])\\s*(lockdown|travel|scale|set|vaccinate)[ (]((?:[^\\n]|,\\s*\\n)*)");

    private static final Pattern NAME = Pattern.compile("\\bname:\\s*(['\"])([^'\"$\\n]+)\\1");

    private ScriptWords() {}

    static Map<String, String> after(String before, Optional<Scenario> scenario) {
        Map<String, String> words = new TreeMap<>();
        String recent = before.substring(Math.max(0, before.length() - 600));
        String line = recent.substring(recent.lastIndexOf('\n') + 1);
        Matcher call = VERB.matcher(recent);
        String options = call.matches() ? call.group(2) : "";
        if (line.endsWith("inputs.")) {
            scenario.ifPresent(read -> read.numbers().inputNames().forEach(name -> words.put(name, "An input")));
        } else if (line.chars().filter(c -> c == '\'').count() % 2 == 1) {
            scenario.ifPresent(
                    read -> words.putAll(names(options.replaceFirst("(?s)^(?:.*\\b(\\w+):.*|.*)$", "$1"), read)));
        } else if (call.matches()
                && options.matches("(?s)\\s*|.*,\\s*")
                && count(options, "[{") == count(options, "]}")) {
            words.putAll(ScenarioScripts.options(call.group(1)));
            words.keySet()
                    .removeIf(option -> Pattern.compile("\\b" + option + ":")
                            .matcher(options)
                            .find());
        } else {
            words.putAll(ScenarioScripts.vocabulary());
            scenario.map(Scenario::description).ifPresent(model -> {
                Series.of(model).forEach(series -> words.put(series.name(), series.label()));
                model.parameters().forEach(parameter -> words.put(parameter.name(), parameter.help()));
            });
        }
        return words;
    }

    /** Returns the names that an option takes in quotes. Before any option, a verb takes a parameter or a compartment. */
    private static Map<String, String> names(String option, Scenario scenario) {
        Map<String, String> names = new TreeMap<>();
        switch (option) {
            case "groups", "priority", "coverage" ->
                scenario.groups().names().forEach(name -> names.put(name, "A group"));
            case "regions", "region" -> scenario.regions().names().forEach(name -> names.put(name, "A region"));
            case "setting" -> scenario.contacts().settings().keySet().forEach(name -> names.put(name, "A setting"));
            case "after" ->
                scenario.scriptFiles()
                        .all()
                        .forEach(script -> NAME.matcher(script.text())
                                .results()
                                .forEach(name -> names.put(name.group(2), "An effect")));
            case "name", "from", "until" -> {}
            default -> {
                scenario.description()
                        .compartments()
                        .forEach(compartment -> names.put(compartment.name(), compartment.label()));
                scenario.description().parameters().stream()
                        .filter(parameter -> option.isEmpty())
                        .forEach(parameter -> names.put(parameter.name(), parameter.help()));
            }
        }
        return names;
    }

    private static long count(String text, String signs) {
        return text.chars().filter(c -> signs.indexOf(c) >= 0).count();
    }
}
