package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Description;
import cordon.sdk.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that scenarios can name. A plugin that cannot be loaded is reported, and does not affect the others. */
public final class PluginRegistry {
    /** The advice for a model that is not installed. */
    public static final String HOW_TO_INSTALL =
            "Add a plugin with `cordon plugins install JAR`, or with --plugins DIR.";

    private final Map<String, InstalledModel> models;
    private final List<InstalledImporter> importers;
    private final List<PluginJar> jars;
    private final Path bundled;

    private PluginRegistry(
            Map<String, InstalledModel> models, List<InstalledImporter> importers, List<PluginJar> jars, Path bundled) {
        this.bundled = bundled;
        this.models = models;
        this.importers = List.copyOf(importers);
        this.jars = jars;
    }

    /** Loads the plugins that come with Cordon, those in some more folders, and those that the user has installed. */
    public static PluginRegistry installed(List<Path> added) {
        return load(Installation.plugins(), added, PluginFolder.in(Installation.home()));
    }

    /** Loads the plugins that come with Cordon. */
    public static PluginRegistry bundled() {
        return load(List.of(Installation.plugins()));
    }

    /** Loads plugins from all the places that they can be in. An added one takes the place of an installed one. */
    public static PluginRegistry load(Path bundled, List<Path> added, PluginFolder own) {
        return load(
                Stream.of(List.of(bundled), added, List.of(own.folder()))
                        .flatMap(List::stream)
                        .toList(),
                new PluginSetLoader.Guard(bundled, own.cache(), Set.of()),
                added);
    }

    /** Loads jars that are known to be harmless, from some folders. A place may be a jar itself, or not exist. Earlier places win a shared id. */
    public static PluginRegistry load(List<Path> places) {
        return load(places, null, List.of());
    }

    /** {@code added} are the places that are worth a warning if they hold nothing. */
    private static PluginRegistry load(List<Path> places, PluginSetLoader.@Nullable Guard guard, List<Path> added) {
        List<PluginJar> unlisted = new ArrayList<>();
        List<List<Path>> folders = new ArrayList<>();
        for (Path place : places) {
            try {
                folders.add(Files.isRegularFile(place) ? List.of(place) : new PluginFolder(place).jars());
                if (added.contains(place) && folders.get(folders.size() - 1).isEmpty()) {
                    unlisted.add(
                            withoutPlugins(
                                    place,
                                    "--plugins names a folder that holds no jar",
                                    "Name the folder that holds the jar, such as target, or name a jar or a Groovy model itself."));
                }
            } catch (IOException e) {
                unlisted.add(withoutPlugins(place, "cannot list the plugins: " + Wording.reason(e), ""));
            }
        }
        PluginSetLoader loading = new PluginSetLoader(places.get(0), folders, guard);
        return new PluginRegistry(
                loading.models,
                loading.importers,
                Stream.concat(loading.jars().stream(), unlisted.stream()).toList(),
                guard == null ? Installation.plugins() : guard.trusted());
    }

    private static PluginJar withoutPlugins(Path place, String message, String advice) {
        return new PluginJar(
                place,
                place,
                place.toString(),
                "",
                List.of(),
                List.of(),
                List.of(Problem.warning(Location.of(place.toString()), message, advice)));
    }

    /** Returns a registry of models that the caller has made, for a program that embeds Cordon. */
    public static PluginRegistry of(Model... models) {
        return of("embedded", Installation.version(), models);
    }

    /** Returns a registry of models that the caller has made, as if they were of one plugin. */
    public static PluginRegistry of(String plugin, String version, Model... models) {
        Map<String, InstalledModel> byId = new TreeMap<>();
        for (Model model : models) {
            Description description = model.description();
            if (byId.put(description.id(), new InstalledModel(model, description, plugin, version)) != null) {
                throw new IllegalArgumentException("two models have the id " + description.id());
            }
        }
        return new PluginRegistry(byId, List.of(), List.of(), Path.of("plugins"));
    }

    /**
     * Loads some jars beside the plugins in use, but for those that they would replace.
     *
     * @throws InputException with all that is wrong with the jars
     */
    public PluginRegistry trying(List<PluginManifest> fresh, Predicate<PluginJar> replaceable, PluginCache cache) {
        Set<String> ids = fresh.stream().map(PluginManifest::id).collect(Collectors.toSet());
        List<Path> files = fresh.stream().map(PluginManifest::jar).toList();
        PluginRegistry trial = load(
                Stream.concat(
                                jars.stream()
                                        .filter(other -> !(ids.contains(other.id()) && replaceable.test(other)))
                                        .map(PluginJar::file),
                                files.stream())
                        .toList(),
                new PluginSetLoader.Guard(bundled, cache, Set.copyOf(files)),
                List.of());
        List<Problem> faults = fresh.stream()
                .flatMap(plugin -> trial.faultsOf(trial.jar(plugin.jar()))
                        .map(fault -> Problem.error(plugin.origin(), fault.message(), fault.advice())))
                .toList();
        if (!faults.isEmpty()) {
            throw new InputException(faults);
        }
        return trial;
    }

    private Stream<Problem> faultsOf(PluginJar jar) {
        try {
            jar.models().forEach(id -> model(id, Location.of(id)).flows(Location.of(id)));
            return jar.faults().stream();
        } catch (PluginFailure e) {
            return Stream.of(Problem.error(Location.of(jar.file()), String.valueOf(e.getMessage()), ""));
        }
    }

    /** Returns the plugin that is in use under an id. */
    public Optional<PluginJar> plugin(String id) {
        return jars.stream().filter(jar -> jar.id().equals(id) && jar.isInUse()).findFirst();
    }

    /** Returns some plugins that are in use, and all that they depend on. */
    public List<PluginJar> withDependencies(Collection<String> ids) {
        Set<PluginJar> found = new LinkedHashSet<>();
        for (Deque<String> open = new ArrayDeque<>(ids); !open.isEmpty(); ) {
            plugin(open.remove()).filter(found::add).ifPresent(jar -> open.addAll(jar.dependencies()));
        }
        return List.copyOf(found);
    }

    /** Returns what became of a jar that was among those loaded. */
    public PluginJar jar(Path file) {
        return jars.stream().filter(jar -> jar.file().equals(file)).findFirst().orElseThrow();
    }

    /** Returns the jar that a model came from, if it came from one. */
    public Optional<PluginJar> jarOf(InstalledModel model) {
        return jars.stream()
                .filter(jar -> jar.models().contains(model.description().id()))
                .findFirst();
    }

    /** Returns whether a model is from a plugin that comes with Cordon. */
    public boolean isBundled(InstalledModel model) {
        return jarOf(model).filter(PluginJar::isBundled).isPresent();
    }

    /** Returns every jar that was found, whether or not it could be loaded. */
    public List<PluginJar> jars() {
        return jars;
    }

    /** Returns the models in the order of their ids. */
    public List<InstalledModel> models() {
        return List.copyOf(models.values());
    }

    /** Returns a model, or reports at the given place that there is none with this id. */
    public InstalledModel model(String id, Location at) {
        InstalledModel model = models.get(id);
        if (model == null) {
            String near = Suggestion.nearest(id, models.keySet())
                    .map(name -> "Did you mean " + Wording.quote(name) + "? ")
                    .orElse("");
            throw new InputException(
                    at,
                    "no model " + Wording.quote(id) + " is installed",
                    near + "The installed models are: " + String.join(", ", models.keySet())
                            + ".\n" + HOW_TO_INSTALL
                            + warnings().stream()
                                    .map(fault ->
                                            "\nIt may be in " + fault.location() + ", but " + fault.message() + ".")
                                    .collect(Collectors.joining()));
        }
        return model;
    }

    public List<InstalledImporter> importers() {
        return importers;
    }

    /** Returns what went wrong in loading. */
    public List<Problem> warnings() {
        return jars.stream().flatMap(jar -> jar.faults().stream()).toList();
    }
}
