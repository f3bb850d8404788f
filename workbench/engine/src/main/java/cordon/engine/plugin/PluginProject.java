package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.NewFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A new plugin, made from the template: a Maven project with copies of the jars of Cordon that it needs, or one Groovy file. */
public final class PluginProject {
    private final String id;
    private final boolean stepped;
    private final Map<String, String> names;

    public PluginProject(String id, boolean stepped) {
        if (!id.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*") || id.length() > 50) {
            throw new InputException(
                    Location.of("cordon plugins new"),
                    Wording.quote(id) + " cannot be a model's id",
                    "Use up to 50 lower-case letters, digits and hyphens, and begin with a letter, as in my-model.");
        }
        this.id = id;
        this.stepped = stepped;
        String joined = Stream.of(id.split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        // The endings keep an id such as "flow" or "new" from meeting a class of the SDK's or a word of Java's.
        String type = joined.endsWith("Model") && !joined.matches("(Compartmental|Stepped)?Model")
                ? joined
                : joined + "Epidemic";
        this.names = Map.of("__id__", id, "__Type__", type, "__package__", type.toLowerCase(Locale.ROOT));
    }

    /** Returns the model's file, within the project. */
    public String source() {
        return fill("src/main/java/__package__/__Type__.java");
    }

    /** Saves everything in a folder, or nothing if a file is in the way. */
    public void save(Path folder) {
        NewFiles files = filled("common", stepped ? "stepped" : "compartmental");
        files.text(".gitignore", "target/\nresults/\n");
        Installation.sdkJars().forEach(jar -> files.copy("sdk/" + jar.getFileName(), jar));
        // One jar names the engine and its libraries, so that the project's pom need not.
        Manifest engine = new Manifest();
        engine.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        engine.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Installation.engineJars().stream()
                                .map(jar -> "engine/" + jar.getFileName())
                                .collect(Collectors.joining(" ")));
        Installation.engineJars().forEach(jar -> files.copy("sdk/engine/" + jar.getFileName(), jar));
        files.bytes("sdk/cordon-test-engine.jar", JarBytes.of(engine, Map.of()));
        files.save(folder, "the project");
    }

    /** Saves the model as one Groovy file, with a scenario. */
    public void saveAsGroovy(Path folder) {
        filled("groovy", stepped ? "groovy-stepped" : "groovy-compartmental").save(folder, "the model");
    }

    private NewFiles filled(String... parts) {
        NewFiles files = new NewFiles();
        try {
            for (String part : parts) {
                Path template = Installation.sdk().resolve("template").resolve(part);
                try (Stream<Path> found = Files.walk(template)) {
                    for (Path file : found.filter(Files::isRegularFile).sorted().toList()) {
                        files.text(fill(template.relativize(file).toString()), fill(Files.readString(file)));
                    }
                }
            }
        } catch (IOException e) {
            throw new IllegalStateException("the template for " + id + " cannot be read: " + Wording.reason(e), e);
        }
        return files;
    }

    private String fill(String text) {
        return Pattern.compile("__([A-Za-z0-9]+)__")
                .matcher(text)
                .replaceAll(name -> Objects.requireNonNullElseGet(
                        names.get(name.group()), () -> Installation.versionOf(name.group(1))));
    }
}
