package cordon.engine.plugin;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pf4j.PluginDependency;
import org.pf4j.PluginState;

/** Loads some jars one by one, each after those that it depends on, so that a fault stays with its own plugin. */
final class PluginSetLoader {
    final Map<String, InstalledModel> models = new TreeMap<>();
    final List<InstalledImporter> importers = new ArrayList<>();

    private final SdkOnlyPluginManager host;
    private final @Nullable Guard guard;
    private final Map<Path, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Entry> byId = new HashMap<>();

    /**
     * Has each plugin outside a trusted folder loaded from a copy, and only after a trial.
     *
     * @param retried the files whose refusal in an earlier trial does not count
     */
    record Guard(Path trusted, PluginCache cache, Set<Path> retried) {}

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
        // The jars that it needs, and then its own.
        final Set<Path> closure = new LinkedHashSet<>();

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

    /** One of a plugin's classes, made and asked what it is. */
    private record Part(
            @Nullable InstalledImporter importer, @Nullable InstalledModel model) {}

    /** Of plugins with one id, the one in the earliest folder is loaded, and within a folder the latest version. */
    PluginSetLoader(Path root, List<List<Path>> folders, @Nullable Guard guard) {
        this.host = new SdkOnlyPluginManager(root);
        this.guard = guard;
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
                .map(entry -> entry.plugin == null
                        ? new PluginJar(
                                entry.file,
                                entry.file,
                                String.valueOf(entry.file.getFileName()),
                                "",
                                List.of(),
                                List.of(),
                                List.copyOf(entry.faults))
                        : new PluginJar(
                                entry.file,
                                entry.plugin.jar(),
                                entry.plugin.id(),
                                entry.plugin.descriptor().getVersion(),
                                List.copyOf(entry.models),
                                entry.plugin.descriptor().getDependencies().stream()
                                        .map(PluginDependency::getPluginId)
                                        .toList(),
                                List.copyOf(entry.faults)))
                .toList();
    }

    private Optional<Guard> guardOf(Entry entry) {
        return Optional.ofNullable(guard)
                .filter(own -> !entry.file.startsWith(own.trusted()) || GroovyPlugin.isOne(entry.file));
    }

    private Entry read(Path file) {
        Entry entry = new Entry(file);
        entries.put(file, entry);
        try {
            entry.plugin = PluginManifest.read(
                    guardOf(entry).map(own -> own.cache().jarFor(file)).orElse(file), Location.of(file));
        } catch (InputException refusal) {
            refusal.problems()
                    .forEach(problem ->
                            entry.faults.add(Problem.warning(problem.location(), problem.message(), problem.advice())));
        }
        return entry;
    }

    private void claim(Entry entry) {
        PluginManifest plugin = requireNonNull(entry.plugin);
        Entry earlier = byId.putIfAbsent(plugin.id(), entry);
        if (earlier == null) {
            entry.state = State.WAITING;
        } else if (!areCopies(plugin.jar(), requireNonNull(earlier.plugin).jar())) {
            entry.fault(
                    "the plugin id " + Wording.quote(plugin.id()) + " is a duplicate: " + Wording.path(earlier.file)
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
        boolean met = plugin.descriptor().getDependencies().stream().allMatch(needed -> isMet(needed, entry));
        entry.closure.add(plugin.jar());
        Optional<Guard> guarded = guardOf(entry);
        boolean started =
                met && (guarded.isPresent() ? startAfterTrial(plugin, entry, guarded.get()) : start(plugin, entry));
        entry.state = started ? State.STARTED : State.LEFT_OUT;
    }

    private boolean startAfterTrial(PluginManifest plugin, Entry entry, Guard own) {
        PluginTrial trial = new PluginTrial(own.cache(), List.copyOf(entry.closure));
        Optional<String> refusal = trial.refusal(own.retried().contains(entry.file));
        if (refusal.isPresent()) {
            entry.fault(
                    "this plugin cannot be loaded: " + refusal.get(),
                    "Tell the plugin's author. `cordon plugins verify` tries it again.");
            return false;
        }
        // One that passed its trial, and ends the process after all, must not do so at every start.
        Thread distrust = new Thread(trial::forget);
        Runtime.getRuntime().addShutdownHook(distrust);
        try {
            boolean started = start(plugin, entry);
            if (started) {
                StuckCalls.watch(
                        host.getPluginClassLoader(plugin.id()),
                        entry.file,
                        plugin.id() + " " + plugin.descriptor().getVersion());
            }
            return started;
        } finally {
            Runtime.getRuntime().removeShutdownHook(distrust);
        }
    }

    private boolean isMet(PluginDependency needed, Entry entry) {
        Entry other = byId.get(needed.getPluginId());
        if (other != null) {
            load(other);
            entry.closure.addAll(other.state == State.STARTED ? other.closure : Set.of());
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

    private boolean start(PluginManifest plugin, Entry entry) {
        if (attempt(entry, "this plugin", () -> started(plugin)).isEmpty()) {
            if (host.getPlugin(plugin.id()) != null) {
                attempt(entry, "this plugin", () -> host.unloadPlugin(plugin.id()));
            }
            return false;
        }
        // PF4J's own look-up logs a class that cannot be loaded and goes on, which would hide the cause.
        for (String name : new TreeSet<>(host.getExtensionClassNames(plugin.id()))) {
            attempt(
                            entry,
                            name,
                            () -> PluginContext.under(host.getPluginClassLoader(plugin.id()), () -> part(name, plugin)))
                    .ifPresent(part -> add(part, entry));
        }
        return true;
    }

    private PluginManifest started(PluginManifest plugin) {
        host.load(plugin);
        if (PluginContext.under(host.getPluginClassLoader(plugin.id()), () -> host.startPlugin(plugin.id()))
                != PluginState.STARTED) {
            throw new IllegalStateException(
                    "it does not start", host.getPlugin(plugin.id()).getFailedException());
        }
        return plugin;
    }

    private Part part(String name, PluginManifest plugin) throws ReflectiveOperationException {
        Class<?> type = host.getPluginClassLoader(plugin.id()).loadClass(name);
        String version = plugin.descriptor().getVersion();
        InstalledImporter installedImporter = null;
        if (Importer.class.isAssignableFrom(type)) {
            Importer importer = type.asSubclass(Importer.class).getConstructor().newInstance();
            installedImporter = new InstalledImporter(importer, importer.title(), plugin.id(), version);
        }
        if (!Model.class.isAssignableFrom(type)) {
            return new Part(installedImporter, null);
        }
        Model model = type.asSubclass(Model.class).getConstructor().newInstance();
        Description description = requireNonNull(model.description(), "its description is null");
        if (!(model instanceof CompartmentalModel)
                && !(description.definitions().isEmpty() && description.series().isEmpty())) {
            throw new IllegalArgumentException("only a compartmental model can have definitions and series");
        }
        return new Part(installedImporter, new InstalledModel(model, description, plugin.id(), version));
    }

    private void add(Part part, Entry entry) {
        if (part.importer != null) {
            importers.add(part.importer);
        }
        if (part.model != null) {
            String id = part.model.description().id();
            InstalledModel earlier = models.putIfAbsent(id, part.model);
            if (earlier == null) {
                entry.models.add(id);
            } else {
                entry.fault(
                        "the model id " + Wording.quote(id) + " is a duplicate: the plugin " + earlier.plugin()
                                + " has it too, and that model is the one in use",
                        "Remove one of the plugins, or give one model another id.");
            }
        }
    }

    /** Runs a plugin's code. A guarded plugin that passed its trial may still hang today, so it has the same time limit here. */
    private <T> Optional<T> attempt(Entry entry, String what, Callable<T> code) {
        Supplier<T> explained = () -> {
            try {
                return code.call();
            } catch (Exception | Error e) {
                throw new InputException(Location.of(entry.file), PluginFailure.explain(e), "");
            }
        };
        try {
            return Optional.of(
                    guardOf(entry).isEmpty()
                            ? explained.get()
                            : WorkerThread.limited(
                                    PluginTrial.limit(),
                                    stack -> new InputException(Location.of(entry.file), PluginTrial.hangs(stack), ""),
                                    explained));
        } catch (InputException refusal) {
            entry.fault(
                    what + " cannot be loaded: " + refusal.problems().get(0).message(), "Tell the plugin's author.");
            return Optional.empty();
        }
    }
}
