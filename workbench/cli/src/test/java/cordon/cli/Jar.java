package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds a real plugin jar from sources, with PF4J's annotation processor, and damages it as a test wishes. */
public final class Jar {
    private static final String IMPORTS = "import cordon.sdk.*; import java.util.*; import org.pf4j.Extension;\n";

    private final Path work;
    private final Manifest manifest = new Manifest();
    private final Map<String, byte[]> entries = new TreeMap<>();

    public Jar(Path folder, String id, String version) throws IOException {
        work = Files.createTempDirectory(folder, "build");
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attribute("Plugin-Id", id).attribute("Plugin-Version", version);
    }

    /** Returns the source of a model with people in S and I, and some members of its class. */
    static String model(String id, String kind, String members) {
        return """
                @Extension public class Own implements %s {
                    public Description description() {
                        return Description.of("%s", "A test").susceptible("S", "S").infected("I", "I")
                                .transmission(Parameter.rate("beta", 0.3)).build();
                    }
                    %s
                }
                """.formatted(kind, id, members);
    }

    /** Returns the source of a model that works. */
    static String model(String id) {
        return model(
                id,
                "CompartmentalModel",
                "public List<Flow> flows() { return List.of(Flow.of(\"S\", \"I\", \"beta * force(I)\")); }");
    }

    Jar attribute(String name, String value) {
        if (value == null) {
            manifest.getMainAttributes().remove(new Attributes.Name(name));
        } else {
            manifest.getMainAttributes().putValue(name, value);
        }
        return this;
    }

    /** Compiles texts, each of which declares one public class. */
    public Jar compile(String... sources) throws IOException {
        Path classes = Files.createDirectories(work.resolve("classes"));
        Path lib = Outputs.INSTALLATION.resolve("lib");
        List<String> arguments = new ArrayList<>(List.of(
                "--release",
                "17",
                "-d",
                classes.toString(),
                "-processor",
                "org.pf4j.processor.ExtensionAnnotationProcessor",
                "-cp",
                Stream.of("cordon-sdk", "pf4j", "slf4j-api", "jspecify", "snakeyaml")
                        .map(name -> lib.resolve(name + ".jar").toString())
                        .collect(Collectors.joining(File.pathSeparator))));
        for (String source : sources) {
            String name = Pattern.compile("public (?:final )?class (\\w+)")
                    .matcher(source)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            arguments.add(Files.writeString(
                            work.resolve(name + ".java"), source.startsWith("package") ? source : IMPORTS + source)
                    .toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(exit).as(errors.toString(UTF_8)).isZero();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put(
                        classes.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        }
        return this;
    }

    Jar edit(Consumer<Map<String, byte[]>> change) {
        change.accept(entries);
        return this;
    }

    public Path save(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return file;
    }
}
