package cordon.app.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.contract.ContractChecker;
import cordon.engine.contract.ContractClause;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.PluginCache;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginManifest;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Holds plugins to the contract, and packs models as jars. Both run the model's code, and neither installs it. */
public record PluginWorkshop(PluginRegistry inUse, PluginCache cache) {
    /** Loads a plugin, says how each of its models keeps each clause, and throws the breaches. */
    public PluginJar verify(PluginManifest manifest, Consumer<String> say) {
        PluginRegistry registry = inUse.trying(List.of(manifest), other -> true, cache);
        PluginJar plugin = registry.jar(manifest.jar());
        Problems breaches = new Problems();
        for (String id : plugin.models()) {
            ContractChecker contract = new ContractChecker(
                    registry,
                    id,
                    ContractChecker.usualCases(
                            registry.model(id, Location.of(id)).model()));
            say.accept(id);
            for (ContractClause clause : ContractClause.values()) {
                try {
                    say.accept(
                            contract.check(clause)
                                    ? "  ok       " + clause.title()
                                    : "  skipped  " + clause.title() + ": " + clause.exemption());
                } catch (AssertionError breach) {
                    say.accept("  FAILED   " + clause.title());
                    breaches.error(
                            manifest.origin(),
                            id + " breaks its contract that " + clause.title() + ": " + breach.getMessage(),
                            "");
                }
            }
        }
        if (plugin.models().isEmpty()
                && registry.importers().stream()
                        .noneMatch(importer -> importer.plugin().equals(plugin.id()))) {
            breaches.error(manifest.origin(), "this plugin has no model and no importer", "Mark each with @Extension.");
        }
        breaches.throwIfErrors();
        return plugin;
    }

    /** Compiles a model and checks its contract. It returns the jar, which is in the cache. */
    public PluginJar checked(GroovyPlugin model, Location origin, Consumer<String> say) {
        refuseBundledId(model.id(), origin);
        return verify(PluginManifest.read(cache.jarFor(model), origin), say);
    }

    /** Packs a model into a folder, as {@code ID-VERSION.jar}, and returns that file. */
    public Path pack(GroovyPlugin model, Location origin, Path folder, Consumer<String> say) {
        Path jar = checked(model, origin, say).loaded();
        Path target = folder.resolve(model.id() + "-" + model.version() + ".jar");
        Path unfinished = folder.resolve("." + UUID.randomUUID() + ".new");
        try {
            // Others may have installed that version, and results record it.
            if (Files.exists(folder.resolve(Catalog.FILE))
                    && Files.exists(target)
                    && Files.mismatch(target, jar) >= 0) {
                throw new InputException(
                        Location.of(target),
                        "this version is published in " + Catalog.FILE + " already, and the model has changed",
                        "Give it a higher version.");
            }
            Files.createDirectories(folder);
            Files.write(unfinished, Files.readAllBytes(jar));
            return Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            unfinished.toFile().delete();
            throw new InputException(
                            Location.of(folder),
                            "cannot write the plugin here: " + Wording.reason(e),
                            "Choose another folder.")
                    .causedBy(e);
        }
    }

    public void refuseBundledId(String id, Location at) {
        for (PluginJar jar : inUse.jars()) {
            if (jar.isBundled() && (jar.id().equals(id) || jar.models().contains(id))) {
                throw new InputException(
                        at,
                        "the id " + Wording.quote(id) + " is taken by the bundled plugin " + jar.id(),
                        "Choose another.");
            }
        }
    }
}
