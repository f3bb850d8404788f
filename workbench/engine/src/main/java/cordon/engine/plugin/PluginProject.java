package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.NewFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Maven project for a new plugin, made from the template. It holds copies of the jars of Cordon that it needs. */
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
        NewFiles files = new NewFiles();
        try {
            for (String part : List.of("common", stepped ? "stepped" : "compartmental")) {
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
        files.text(".gitignore", "target/\nresults/\n");
        Installation.sdkJars().forEach(jar -> files.copy("sdk/" + jar.getFileName(), jar));
        files.save(folder, "the project");
    }

    private String fill(String text) {
        return Pattern.compile("__([A-Za-z0-9]+)__")
                .matcher(text)
                .replaceAll(name -> Objects.requireNonNullElseGet(
                        names.get(name.group()), () -> Installation.versionOf(name.group(1))));
    }
}
