package cordon.engine.catalog;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.sdk.Importer;
import cordon.sdk.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pf4j.DefaultPluginManager;
import org.pf4j.JarPluginLoader;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginDescriptorFinder;
import org.pf4j.PluginLoader;
import org.pf4j.PluginManager;
import org.pf4j.PluginState;

/** The models that scenarios can name. A plugin that cannot be loaded is reported, and does not affect the others. */
public final class Catalog {
    private final Map<String, InstalledModel> models = new TreeMap<>();
    private final List<Importer> importers = new ArrayList<>();
    private final List<PluginJar> jars = new ArrayList<>();
    private final Problems problems = new Problems();

    private Catalog() {}

    /** Loads the plugins that come with Cordon, and those that the user has installed. */
    public static Catalog installed() {
        return load(Installation.plugins(), PluginFolder.in(Installation.home()));
    }

    /** Loads the plugins that come with Cordon. */
    public static Catalog bundled() {
        return load(Installation.plugins());
    }

    /** Loads every jar in a folder, and then the user's, each in the order of their names. */
    public static Catalog load(Path folder, PluginFolder... own) {
        Catalog catalog = new Catalog();
        PluginManager plugins = new JarPlugins(folder);
        for (Path each : Stream.concat(
                        Stream.of(folder),
                        Stream.of(own).map(PluginFolder::folder).filter(Files::exists))
                .toList()) {
            try (Stream<Path> files = Files.list(each)) {
                files.filter(file -> file.toString().endsWith(".jar"))
                        .sorted()
                        .forEach(jar -> catalog.list(plugins, jar));
            } catch (IOException e) {
                catalog.problems.warn(Location.of(each.toString()), "cannot list the plugins: " + Words.reason(e), "");
            }
        }
        return catalog;
    }

    /** Loads one jar on its own, to see whether it can be. */
    static PluginJar trial(Path jar) {
        Catalog catalog = new Catalog();
        catalog.list(new JarPlugins(jar), jar);
        return catalog.jars.get(0);
    }

    /** Returns every jar that was found, whether or not it could be loaded. */
    public List<PluginJar> jars() {
        return List.copyOf(jars);
    }

    private void list(PluginManager plugins, Path jar) {
        Set<String> before = Set.copyOf(models.keySet());
        int known = warnings().size();
        loadJar(plugins, jar);
        Optional<PluginDescriptor> descriptor = plugins.getPlugins().stream()
                .filter(plugin -> plugin.getPluginPath().equals(jar))
                .map(org.pf4j.PluginWrapper::getDescriptor)
                .findFirst();
        jars.add(new PluginJar(
                jar,
                descriptor.map(PluginDescriptor::getPluginId).orElse(String.valueOf(jar.getFileName())),
                descriptor.map(PluginDescriptor::getVersion).orElse(""),
                models.keySet().stream().filter(id -> !before.contains(id)).toList(),
                warnings().stream().skip(known).map(Problem::message).toList()));
    }

    /** Returns a catalog of models that the caller has made, for a program that embeds Cordon. */
    public static Catalog of(Model... models) {
        Catalog catalog = new Catalog();
        for (Model model : models) {
            catalog.add(
                    new InstalledModel(model, model.description(), "embedded", Installation.version()),
                    Location.of(model.getClass().getName()));
        }
        return catalog;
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
                    .map(name -> "Did you mean " + Words.quote(name) + "? ")
                    .orElse("");
            throw new InputException(
                    at,
                    "no model " + Words.quote(id) + " is installed",
                    near + "The installed models are: " + String.join(", ", models.keySet()) + ".");
        }
        return model;
    }

    public List<Importer> importers() {
        return List.copyOf(importers);
    }

    /** Returns what went wrong in loading. */
    public List<Problem> warnings() {
        return problems.remarks();
    }

    private void loadJar(PluginManager plugins, Path jar) {
        Location at = Location.of(jar.toString());
        try {
            String id = plugins.loadPlugin(jar);
            PluginDescriptor descriptor = plugins.getPlugin(id).getDescriptor();
            if (plugins.getPlugin(id).getPluginState() == PluginState.DISABLED) {
                problems.warn(
                        at,
                        "this plugin is left out: it needs Cordon " + descriptor.getRequires(),
                        "This is Cordon " + Installation.version() + ".");
                return;
            }
            if (plugins.startPlugin(id) != PluginState.STARTED) {
                throw new IllegalStateException(
                        "it does not start", plugins.getPlugin(id).getFailedException());
            }
            // PF4J's own look-up logs a class that cannot be loaded and goes on, which would hide the cause.
            for (String name : new TreeSet<>(plugins.getExtensionClassNames(id))) {
                Class<?> type = plugins.getPluginClassLoader(id).loadClass(name);
                if (Model.class.isAssignableFrom(type)) {
                    Model model = type.asSubclass(Model.class).getConstructor().newInstance();
                    add(new InstalledModel(model, model.description(), id, descriptor.getVersion()), at);
                } else if (Importer.class.isAssignableFrom(type)) {
                    importers.add(
                            type.asSubclass(Importer.class).getConstructor().newInstance());
                } else {
                    problems.warn(
                            at,
                            name + " is neither a model nor an importer of this Cordon",
                            "A plugin must not bundle the SDK.");
                }
            }
        } catch (RuntimeException | ReflectiveOperationException | LinkageError e) {
            problems.warn(at, "this plugin cannot be loaded: " + (e.getCause() == null ? e : e.getCause()), "");
        }
    }

    private void add(InstalledModel model, Location at) {
        InstalledModel earlier = models.putIfAbsent(model.description().id(), model);
        if (earlier != null) {
            problems.warn(
                    at,
                    "the model " + model.description().id() + " is left out: the plugin " + earlier.plugin()
                            + " has one with that id",
                    "");
        }
    }

    /** Reads plugins from jars alone, by their manifests. */
    private static final class JarPlugins extends DefaultPluginManager {
        JarPlugins(Path folder) {
            super(folder);
            setSystemVersion(Installation.version());
        }

        @Override
        protected PluginLoader createPluginLoader() {
            return new JarPluginLoader(this);
        }

        @Override
        protected PluginDescriptorFinder createPluginDescriptorFinder() {
            return new ManifestPluginDescriptorFinder();
        }
    }
}
