package cordon.engine.plugin;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Importer;
import cordon.sdk.Model;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pf4j.PluginDependency;
import org.pf4j.PluginManager;
import org.pf4j.PluginState;

/** Loads some jars one by one, each after those that it depends on, so that a fault stays with its own plugin. */
final class PluginSetLoader {
    final Map<String, InstalledModel> models = new TreeMap<>();
    final List<InstalledImporter> importers = new ArrayList<>();
    private final PluginManager host;
    private final Map<Path, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Entry> byId = new HashMap<>();

    private enum State {
        WAITING,
        LOADING,
        STARTED,
        LEFT_OUT
    }

    private static final class Entry {
        final Path file;
        final List<String> models = new ArrayList<>();
        final List<Problem> faults = new ArrayList<>();

        @Nullable
        PluginManifest plugin;

        State state = State.LEFT_OUT;

        Entry(Path file) {
            this.file = file;
        }

        void fault(String message, String advice) {
            faults.add(Problem.warning(Location.of(file), message, advice));
        }
    }

    /** Of plugins with one id, the one in the earliest folder is loaded, and within a folder the latest version. */
    PluginSetLoader(Path root, List<List<Path>> folders) {
        host = new SdkOnlyPluginManager(root);
        for (List<Path> folder : folders) {
            folder.stream()
                    .filter(jar -> !entries.containsKey(jar))
                    .map(this::read)
                    .filter(entry -> entry.plugin != null)
                    .sorted(Comparator.<Entry, ModuleDescriptor.Version>comparing(
                                    entry -> requireNonNull(entry.plugin).version())
                            .thenComparingLong(entry -> entry.file.toFile().lastModified())
                            .reversed())
                    .forEachOrdered(this::claim);
        }
        entries.values().forEach(this::load);
    }

    List<PluginJar> jars() {
        return entries.values().stream()
                .map(entry -> new PluginJar(
                        entry.file,
                        entry.plugin == null ? String.valueOf(entry.file.getFileName()) : entry.plugin.id(),
                        entry.plugin == null ? "" : entry.plugin.descriptor().getVersion(),
                        List.copyOf(entry.models),
                        List.copyOf(entry.faults)))
                .toList();
    }

    private Entry read(Path jar) {
        Entry entry = new Entry(jar);
        entries.put(jar, entry);
        try {
            entry.plugin = PluginManifest.read(jar);
        } catch (InputException refusal) {
            refusal.problems().forEach(problem -> entry.fault(problem.message(), problem.advice()));
        }
        return entry;
    }

    private void claim(Entry entry) {
        String id = requireNonNull(entry.plugin).id();
        Entry earlier = byId.putIfAbsent(id, entry);
        if (earlier == null) {
            entry.state = State.WAITING;
        } else if (!areCopies(entry.file, earlier.file)) {
            entry.fault(
                    "the plugin id " + Wording.quote(id) + " is a duplicate: " + Wording.path(earlier.file)
                            + " has it too, and is the one in use",
                    "Remove one of them, or give one another Plugin-Id.");
        }
    }

    private static boolean areCopies(Path a, Path b) {
        try {
            return Files.mismatch(a, b) < 0;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void load(Entry entry) {
        if (entry.state != State.WAITING) {
            return;
        }
        PluginManifest plugin = requireNonNull(entry.plugin);
        entry.state = State.LOADING;
        boolean started = plugin.descriptor().getDependencies().stream().allMatch(needed -> isMet(needed, entry))
                && attempt(entry, "this plugin", () -> start(plugin));
        entry.state = started ? State.STARTED : State.LEFT_OUT;
        if (started) {
            // PF4J's own look-up logs a class that cannot be loaded and goes on, which would hide the cause.
            for (String name : new TreeSet<>(host.getExtensionClassNames(plugin.id()))) {
                attempt(
                        entry,
                        name,
                        () -> PluginContext.under(host.getPluginClassLoader(plugin.id()), () -> {
                            add(name, plugin, entry);
                            return entry;
                        }));
            }
        } else if (host.getPlugin(plugin.id()) != null) {
            attempt(entry, "this plugin", () -> host.unloadPlugin(plugin.id()));
        }
    }

    private boolean isMet(PluginDependency needed, Entry entry) {
        Entry other = byId.get(needed.getPluginId());
        if (other != null) {
            load(other);
        }
        String version =
                other == null ? "" : requireNonNull(other.plugin).descriptor().getVersion();
        String lack = other == null
                ? "is not installed"
                : other.state == State.LOADING
                        ? "depends on this one in turn"
                        : other.state == State.LEFT_OUT
                                ? "cannot be loaded"
                                : PluginVersions.RULES.checkVersionConstraint(version, needed.getPluginVersionSupport())
                                        ? ""
                                        : "has the version " + version + " and not " + needed.getPluginVersionSupport();
        if (lack.isEmpty() || needed.isOptional()) {
            return true;
        }
        entry.fault(
                "a dependency is missing: this plugin needs the plugin " + Wording.quote(needed.getPluginId())
                        + ", which " + lack,
                "Install a working one first.");
        return false;
    }

    private void start(PluginManifest plugin) {
        host.loadPlugin(plugin.file());
        if (PluginContext.under(host.getPluginClassLoader(plugin.id()), () -> host.startPlugin(plugin.id()))
                != PluginState.STARTED) {
            throw new IllegalStateException(
                    "it does not start", host.getPlugin(plugin.id()).getFailedException());
        }
    }

    private void add(String name, PluginManifest plugin, Entry entry) throws ReflectiveOperationException {
        Class<?> type = host.getPluginClassLoader(plugin.id()).loadClass(name);
        String version = plugin.descriptor().getVersion();
        if (Importer.class.isAssignableFrom(type)) {
            Importer importer = type.asSubclass(Importer.class).getConstructor().newInstance();
            importers.add(new InstalledImporter(importer, importer.title(), plugin.id(), version));
        }
        if (Model.class.isAssignableFrom(type)) {
            Model model = type.asSubclass(Model.class).getConstructor().newInstance();
            Description description = requireNonNull(model.description(), "its description is null");
            if (!(model instanceof CompartmentalModel)
                    && !(description.definitions().isEmpty()
                            && description.series().isEmpty())) {
                throw new IllegalArgumentException("only a compartmental model can have definitions and series");
            }
            InstalledModel earlier =
                    models.putIfAbsent(description.id(), new InstalledModel(model, description, plugin.id(), version));
            if (earlier == null) {
                entry.models.add(description.id());
            } else {
                entry.fault(
                        "the model id " + Wording.quote(description.id()) + " is a duplicate: the plugin "
                                + earlier.plugin() + " has it too, and that model is the one in use",
                        "Remove one of the plugins, or give one model another id.");
            }
        }
    }

    private interface Attempt {
        void run() throws ReflectiveOperationException;
    }

    private static boolean attempt(Entry entry, String what, Attempt attempt) {
        try {
            attempt.run();
            return true;
        } catch (Exception | Error e) {
            entry.fault(what + " cannot be loaded: " + PluginFailure.explain(e), "Tell the plugin's author.");
            return false;
        }
    }
}
