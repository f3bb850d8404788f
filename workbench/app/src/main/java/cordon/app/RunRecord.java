package cordon.app;

import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginJar;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The content of {@code run.json}: all that is needed to tell where a result came from, and to get it again. */
public final class RunRecord {
    private RunRecord() {}

    /** Returns the record of work on a file that gave no results of a run. */
    public static Map<String, Object> of(ScenarioFile file, List<Problem> warnings) {
        Scenario baseline = file.baseline();
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format", 1);
        record.put("cordon", Installation.version());
        record.put("java", Runtime.version().toString());
        baseline.model().installed().ifPresent(model -> record.put("plugin", plugin(model, file)));
        if (!file.plugins().isEmpty()) {
            record.put(
                    "plugins",
                    file.plugins().stream()
                            .map(jar -> plugin(jar.id(), jar.version(), Optional.of(jar)))
                            .toList());
        }
        record.put("seed", baseline.seed());
        record.put("sha256", file.hashes());
        record.put("warnings", Problem.lines(warnings));
        record.put("scenario", ResolvedScenario.of(baseline));
        return record;
    }

    /** Returns the record of a study, with the section that describes it. */
    public static Map<String, Object> of(ScenarioFile file, String section, List<Problem> warnings) {
        Map<String, Object> record = of(file, warnings);
        record.put(section, ResolvedScenario.plain(file.yaml().section(section)));
        return record;
    }

    /** Returns the record of a run. Its top-level keys describe the baseline. */
    public static Map<String, Object> of(ExperimentResults results) {
        ScenarioFile file = results.file();
        Map<String, Object> record = of(file, results.warnings());
        results.baseline().logLikelihood().ifPresent(value -> record.put("log_likelihood", value));
        record.put("facts", results.baseline().facts());
        Map<String, Object> variants = new LinkedHashMap<>();
        for (VariantResult outcome :
                results.outcomes().subList(1, results.outcomes().size())) {
            Map<String, Object> variant = new LinkedHashMap<>();
            outcome.scenario().model().installed().ifPresent(model -> variant.put("plugin", plugin(model, file)));
            variant.put("scenario", ResolvedScenario.of(outcome.scenario()));
            variant.put("facts", outcome.facts());
            variants.put(outcome.scenario().variant(), variant);
        }
        record.put("variants", variants);
        return record;
    }

    private static Map<String, String> plugin(InstalledModel model, ScenarioFile file) {
        return plugin(model.plugin(), model.version(), file.registry().jarOf(model));
    }

    private static Map<String, String> plugin(String id, String version, Optional<PluginJar> jar) {
        Map<String, String> plugin = new TreeMap<>(Map.of("id", id, "version", version));
        jar.ifPresent(own -> plugin.put("sha256", own.sha256()));
        return plugin;
    }
}
