package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.InputFiles;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.plugin.PluginVersions;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.PluginNeed;
import cordon.engine.scenario.format.ScenarioFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads {@code plugins}, which says what a scenario needs and where to get it. Reading it installs and fetches nothing. */
public final class NeededPlugins {
    /** How the advice for a missing plugin begins. The window has a button in its place. */
    public static final String HOW_TO_INSTALL = "A plugin is a program with all your rights. If you trust it, run: ";

    private NeededPlugins() {}

    /** Returns the needs in a scenario's text, whatever else it says. */
    public static List<PluginNeed> in(SourceText text, Path scenario) {
        return in(
                YamlReader.read(text, new Problems()).mapping("a scenario"),
                new InputFiles(scenario, List.of()),
                scenario);
    }

    /** Refuses a scenario whose needs are not all met. */
    static void require(Mapping root, ReadContext reading) {
        Problems.each(in(root, reading.files, reading.file), need -> {
            if (!need.isMetBy(reading.registry)) {
                String name = Wording.path(reading.file);
                throw new InputException(Problem.error(
                                need.location(),
                                "this scenario needs the plugin " + need.title()
                                        + need.from()
                                                .map(catalog -> " from " + catalog)
                                                .orElse("") + ", and "
                                        + reading.registry
                                                .plugin(need.id())
                                                .map(jar -> "the version here is " + jar.version())
                                                .or(() -> reading.registry.jars().stream()
                                                        .filter(jar -> jar.id().equals(need.id()))
                                                        .findFirst()
                                                        .map(jar -> "the one here is left out: "
                                                                + jar.faults()
                                                                        .get(0)
                                                                        .message()))
                                                .orElse("it is not installed"),
                                HOW_TO_INSTALL + "cordon plugins install --for "
                                        + (name.matches("[\\w./:\\\\-]+")
                                                ? name
                                                : "'" + name.replace("'", "'\\''") + "'"))
                        .because(Problem.Cause.MISSING_PLUGIN));
            }
            return need;
        });
    }

    private static List<PluginNeed> in(Mapping root, InputFiles files, Path scenario) {
        return Problems.each(root.section("plugins").entries(), entry -> {
            Mapping keys = entry.value() instanceof Scalar version && !version.isEmpty() && !version.isNull()
                    ? new Mapping(
                            List.of(new Mapping.Entry(new Scalar("version", false, version.location()), version)),
                            version.location())
                    : entry.value().mapping("the plugin " + entry.name());
            keys.allowOnly(ScenarioFormat.PLUGIN.names(), "a plugin");
            String versions = keys.scalarAt("version")
                    .map(Scalar::text)
                    .map(PluginVersions::atLeastIfBare)
                    .orElse(PluginNeed.ANY);
            if (!PluginVersions.isBounds(versions)) {
                throw new InputException(
                        keys.at("version"),
                        Wording.quote(versions) + " does not say which versions will do",
                        "Write it in quotation marks, as in \">=0.2.0\" or \">=1.2 & <2\".");
            }
            Optional<Scalar> from = keys.scalarAt("from");
            // A folder is noted like any file, so that a copy of the scenario elsewhere still finds it.
            from.filter(name -> !CatalogInstaller.isAddress(name.text()))
                    .ifPresent(name -> files.beside(name.text(), name.location()));
            return new PluginNeed(
                    entry.name(),
                    versions,
                    from.map(name -> Catalog.at(
                            name.text(), files.storage().origin(scenario).resolveSibling(""), name.location())),
                    entry.key().location());
        });
    }
}
