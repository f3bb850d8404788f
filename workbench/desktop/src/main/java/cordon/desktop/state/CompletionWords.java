package cordon.desktop.state;

import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.model.Series;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.format.ScenarioSchema;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Description;
import java.util.Map;
import java.util.TreeMap;

/** The words that an editor completes, each with a few words of help. */
public final class CompletionWords {

    private CompletionWords() {}

    public static Map<String, String> of(DocumentState state, PluginRegistry catalog, boolean script) {
        Map<String, String> words = new TreeMap<>();
        if (script) {
            words.putAll(ScenarioScripts.vocabulary());
        } else {
            words.putAll(ScenarioSchema.words());
            catalog.models()
                    .forEach(model -> words.put(
                            model.description().id(), model.description().title()));
        }
        state.file().map(ScenarioFile::baseline).ifPresent(scenario -> {
            Description model = scenario.description();
            Series.of(model).forEach(series -> words.put(series.name(), series.label()));
            model.parameters().forEach(parameter -> words.put(parameter.name(), parameter.help()));
            model.definitions().forEach((name, expression) -> {
                if (!script) {
                    words.put(name, expression);
                }
            });
            scenario.numbers().inputNames().forEach(name -> words.put(name, "an input"));
            model.options().stream()
                    .filter(option -> !script)
                    .forEach(option -> words.put(option.name(), option.help()));
        });
        return words;
    }
}
