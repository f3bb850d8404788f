package cordon.analysis.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.FileLocator;
import cordon.engine.io.Sha256;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A piece of work, described so that other processes can do parts of it and know that they all do the same.
 *
 * @param arguments the command, and those of its arguments that bear on the results
 * @param identity all that the results depend on, each as {@code WHAT: VALUE}
 * @param folder where the command was given, which the names of its inputs are relative to
 */
public record JobManifest(
        List<String> arguments, List<String> identity, int shards, String folder, List<String> inputs) {
    private static final String FROZEN = "frozen-";
    private static final String CORDON = "the version of Cordon: ";

    /**
     * Describes the work on a scenario.
     *
     * @param switches the flags that change its files, other than those that change the scenario
     * @param more the inputs that are not the scenario's
     */
    public static JobManifest of(
            List<String> arguments,
            List<String> switches,
            ScenarioFile file,
            List<String> more,
            FileLocator storage,
            int shards)
            throws IOException {
        List<String> identity = new ArrayList<>(List.of(
                CORDON + Installation.version(),
                "the command: " + arguments.get(0),
                "the number of shards: " + shards));
        PluginRegistry registry = file.registry();
        Stream<InstalledModel> models = file.yaml().section("sweep").has("model")
                ? registry.models().stream()
                : file.variants().stream().flatMap(variant -> variant.model().installed().stream());
        for (PluginJar jar : models.flatMap(model -> registry.jarOf(model).stream())
                .distinct()
                .toList()) {
            identity.add(plugin(jar) + jar.version() + " " + jar.sha256());
        }
        file.hashes().forEach((name, hash) -> identity.add(input(name, hash)));
        for (String name : more) {
            identity.add(input(name, Sha256.of(storage.find(Path.of(name)).orElseThrow())));
        }
        // Files of one name in two folders may have changed places.
        identity.add("the order of its inputs: which file is read for what "
                + Sha256.of(String.join(" ", file.hashes().values()).getBytes(UTF_8)));
        identity.add("the flags: "
                + Stream.concat(
                                file.flags().stream()
                                        .map(flag ->
                                                String.join(".", flag.address().segments()) + "="
                                                        + YamlEditor.spell(flag.value())),
                                switches.stream())
                        .toList());
        return new JobManifest(
                arguments,
                identity,
                shards,
                storage.origin(Path.of("")).toAbsolutePath().toString(),
                Stream.concat(file.inputs().stream(), more.stream()).toList());
    }

    /** Reads what {@link #addTo} has added to a JSON file, if anything. */
    public static Optional<JobManifest> read(Path json) throws IOException {
        List<String> shards = Files.isRegularFile(json) ? JsonFile.texts(json, "shards") : List.of();
        if (shards.size() != 1 || !shards.get(0).matches("[1-9]\\d{0,8}")) {
            return Optional.empty();
        }
        return Optional.of(new JobManifest(
                JsonFile.texts(json, "arguments"),
                JsonFile.texts(json, "identity"),
                Integer.parseInt(shards.get(0)),
                String.join("", JsonFile.texts(json, "folder")),
                JsonFile.texts(json, "inputs")));
    }

    public void addTo(Map<String, Object> record) {
        record.put("shards", shards);
        record.put("arguments", arguments);
        record.put("identity", identity);
        record.put("folder", folder);
        record.put("inputs", inputs);
    }

    /** Returns this work with the time limit of another for scripts, which has no bearing on its results. */
    JobManifest withTimeLimitOf(JobManifest other) {
        Predicate<String> isLimit = argument -> argument.startsWith("--script-timeout=");
        List<String> changed = new ArrayList<>(arguments);
        changed.removeIf(isLimit);
        changed.addAll(1, other.arguments.stream().filter(isLimit).toList());
        return new JobManifest(changed, identity, shards, folder, inputs);
    }

    /** Refuses work that a newer Cordon has done, whose packed values this one may misread. */
    public void requireKnownVersion() {
        if (!cordonVersion().matches("\\d.*")
                || Version.parse(cordonVersion()).compareTo(Version.parse(Installation.version())) > 0) {
            throw new InputException(
                    Location.of("cordon merge"),
                    "these shards are from a newer Cordon (" + cordonVersion() + "), and this is "
                            + Installation.version(),
                    "Merge them with that version, or a later one.");
        }
    }

    /** Returns the version of Cordon that did the work. */
    public String cordonVersion() {
        return identity.stream()
                .filter(part -> part.startsWith(CORDON))
                .map(part -> part.substring(CORDON.length()))
                .findFirst()
                .orElse("");
    }

    /**
     * Returns what keeps this Cordon from merging the work, given how it would describe the same work itself. An earlier
     * Cordon had its own versions of the bundled plugins, and those do not count.
     */
    public Optional<String> obstacleToMerging(JobManifest here, PluginRegistry registry) {
        if (cordonVersion().equals(here.cordonVersion())) {
            return difference(here);
        }
        List<String> upgraded = Stream.concat(
                        Stream.of(CORDON),
                        registry.jars().stream().filter(PluginJar::isBundled).map(JobManifest::plugin))
                .toList();
        return without(upgraded).difference(here.without(upgraded));
    }

    private JobManifest without(List<String> beginnings) {
        return new JobManifest(
                arguments,
                identity.stream()
                        .filter(part -> beginnings.stream().noneMatch(part::startsWith))
                        .toList(),
                shards,
                folder,
                inputs);
    }

    private static String plugin(PluginJar jar) {
        return "the version of the plugin " + jar.id() + ": ";
    }

    /** Returns what differs between this work and another, in words that can follow "differs in". */
    public Optional<String> difference(JobManifest other) {
        return Stream.concat(
                        identity.stream().filter(part -> !other.identity.contains(part)),
                        other.identity.stream().filter(part -> !identity.contains(part)))
                .findFirst()
                .map(part -> part.startsWith("the content of")
                        ? part.substring(0, part.lastIndexOf(": "))
                        : part.replaceFirst("(?s): (.*?)( [0-9a-f]{64})?$", " ($1)"));
    }

    /** Copies each input to the file that {@code place} gives for a name. */
    public void freeze(FileLocator storage, Function<String, Path> place) throws IOException {
        for (int i = 0; i < inputs.size(); i++) {
            Path copy = place.apply(frozenName(i));
            try (OutputStream out = Files.newOutputStream(copy)) {
                Files.copy(storage.find(Path.of(inputs.get(i))).orElseThrow(), out);
            }
            if (!identity.contains(input(inputs.get(i), Sha256.of(copy)))) {
                throw new InputException(
                        Location.of(inputs.get(i)),
                        "this file changed while it was in use, or cannot be read twice",
                        "Run the command again.");
            }
        }
    }

    /** Returns the inputs as they were frozen in a folder. */
    public FileLocator frozenIn(Path place) {
        return new FileLocator() {
            @Override
            public Optional<Path> find(Path named) {
                return Optional.of(inputs.indexOf(Wording.path(named)))
                        .filter(index -> index >= 0)
                        .map(index -> place.resolve(frozenName(index)));
            }

            @Override
            public Path origin(Path named) {
                return Path.of(folder).resolve(named);
            }
        };
    }

    static boolean isFrozen(String name) {
        return name.startsWith(FROZEN);
    }

    static String frozenName(String name) {
        String safe = name.replaceAll("[^\\w.-]", "_");
        return FROZEN + safe.substring(Math.max(0, safe.length() - 100));
    }

    private String frozenName(int input) {
        return frozenName((input + 1) + "-" + Path.of(inputs.get(input)).getFileName());
    }

    private static String input(String name, String hash) {
        return "the content of " + Path.of(name).getFileName() + ": " + hash;
    }
}
