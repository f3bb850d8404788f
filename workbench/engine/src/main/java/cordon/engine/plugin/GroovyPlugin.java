package cordon.engine.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.InputFiles;
import cordon.engine.io.text.GroovyTokens;
import cordon.engine.plugin.groovy.ModelCompiler;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A model in one Groovy file, with the id and the version that its plugin is to have. */
public record GroovyPlugin(SourceText source, String id, String version) {
    public static final String FIRST_VERSION = "0.1.0";
    /** The manifest's entry that lets a plugin see Groovy, with the version that compiled it. */
    static final String GROOVY = "Cordon-Groovy";

    private static final Pattern DESCRIPTION =
            Pattern.compile("Description \\. of \\( ['\"]([a-z0-9-]+)['\"] , (\\S.*?) \\)(?: |$)");
    private static final Pattern VERSION = Pattern.compile("\\bVERSION = ['\"]([^'\"]*)['\"]");

    public GroovyPlugin {
        if (!id.matches("[a-z0-9]+(-[a-z0-9]+)*") || id.length() > 50) {
            throw new InputException(
                    Location.of(source.name()),
                    Wording.quote(id) + " cannot be a plugin's id",
                    "Use up to 50 lower-case letters, digits and hyphens, as in my-model.");
        }
        if (!version.matches("\\d+(\\.\\d+)*(-[A-Za-z0-9]+([.-][A-Za-z0-9]+)*)?")) {
            throw new InputException(
                    Location.of(source.name()),
                    Wording.quote(version) + " is not a version",
                    "Write one such as 1.2.0.");
        }
    }

    public static boolean isOne(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i).*\\.groovy");
    }

    /** Reads a file. The plugin has the id of its first model, and the version that its {@code VERSION} says. */
    public static GroovyPlugin read(Path file) {
        SourceText source = new InputFiles(file, List.of()).text(file, Location.of(file));
        String code = code(source);
        return new GroovyPlugin(
                source,
                DESCRIPTION
                        .matcher(code)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElseGet(() -> idFor(file)),
                VERSION.matcher(code)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse(FIRST_VERSION));
    }

    /** Returns the id that a file's name suggests. */
    public static String idFor(Path file) {
        String id = Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.[^.]*$|\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceFirst("^(.{0,50}).*", "$1")
                .replaceAll("^-|-$", "");
        return id.isEmpty() ? "model" : id;
    }

    public GroovyPlugin named(Optional<String> otherId, Optional<String> otherVersion) {
        return new GroovyPlugin(source, otherId.orElse(id), otherVersion.orElse(version));
    }

    /** Compiles it, and returns its jar, which holds the source too. The same text gives the same bytes. */
    public byte[] jar() {
        ModelCompiler.Compiled compiled = WorkerThread.limited(
                Duration.ofMinutes(1),
                stack -> new InputException(source.at(1), "compiling this file does not end", "Check its annotations."),
                () -> new ModelCompiler(source, SdkOnlyPluginManager.SDK_AND_GROOVY).compile());
        Manifest manifest = new Manifest();
        Attributes entries = manifest.getMainAttributes();
        entries.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        entries.putValue("Plugin-Id", id);
        entries.putValue("Plugin-Version", version);
        entries.putValue("Plugin-Requires", ">=" + Installation.version());
        entries.putValue(
                "Plugin-Description",
                DESCRIPTION
                        .matcher(code(source))
                        .results()
                        .flatMap(found -> GroovyTokens.literal(found.group(2)).stream())
                        .findFirst()
                        .orElse(id));
        entries.putValue(GROOVY, Installation.versionOf("groovy"));
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("META-INF/extensions.idx", (String.join("\n", compiled.extensions()) + "\n").getBytes(UTF_8));
        compiled.classes().forEach((name, bytes) -> files.put(name.replace('.', '/') + ".class", bytes));
        files.put("META-INF/source/" + id + ".groovy", source.text().getBytes(UTF_8));
        return JarBytes.of(manifest, files);
    }

    private static String code(SourceText source) {
        return GroovyTokens.of(source.text()).stream()
                .map(MatchResult::group)
                .filter(token -> !token.equals("\n"))
                .collect(Collectors.joining(" "));
    }
}
