package cordon.installer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Makes, from the zip, a folder with its own Java and this platform's installer. The Java is that of the JDK which runs this. */
public final class Installer {
    // jdeps finds few of these: Groovy, HTTPS, code pages and screen readers reach theirs by reflection or as services.
    private static final List<String> MODULES = List.of(
            "java.base",
            "java.compiler",
            "java.desktop",
            "java.logging",
            "java.management",
            "java.naming",
            "java.net.http",
            "java.prefs",
            "java.scripting",
            "java.sql",
            "java.xml",
            "jdk.accessibility",
            "jdk.charsets",
            "jdk.crypto.ec",
            "jdk.unsupported",
            "jdk.zipfs");
    private static final Path JDK = Path.of(System.getProperty("java.home"));

    private final Platform platform = Platform.current();
    private final String version;
    private final Path zip;
    private final Path out;
    private final Path work;

    private Installer(Path target, String version) {
        this.version = version;
        this.zip = target.resolve("cordon-" + version + ".zip");
        this.out = target.resolve("installer");
        this.work = out.resolve("work");
    }

    /** The arguments are the folder that holds the zip, and the version. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        new Installer(Path.of(arguments[0]).toAbsolutePath(), arguments[1]).build();
    }

    private void build() throws IOException, InterruptedException {
        delete(out);
        Path resources = Files.createDirectories(work.resolve("resources"));
        for (String name : List.of("postinst", "prerm", "cordon.desktop")) {
            Files.write(resources.resolve(name), resource(name));
        }
        Path icon = Files.write(work.resolve("cordon." + platform.iconFormat), platform.icon(resource("cordon.png")));
        List<String> shared = List.of(
                "--name",
                platform.title,
                "--app-version",
                platform.version(version),
                "--vendor",
                "Cordon",
                "--description",
                "An epidemic simulation workbench",
                "--icon",
                icon.toString(),
                "--dest",
                out.toString());
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            image(archive.getPath("cordon-" + version), shared);
        }
        run(
                "jpackage",
                Stream.of(
                                shared,
                                List.of(
                                        "--app-image",
                                        out.resolve(platform.image).toString()),
                                platform.packaging(resources))
                        .flatMap(List::stream)
                        .toList());
        delete(work);
        try (Stream<Path> made = Files.list(out)) {
            made.sorted()
                    .forEach(file -> System.out.println("Wrote " + file
                            + (Files.isRegularFile(file) ? ", " + (file.toFile().length() / 1_000_000) + " MB" : "")));
        }
    }

    private void image(Path program, List<String> shared) throws IOException, InterruptedException {
        // jpackage puts every jar of its input on the class path, so the plugins and the SDK are added afterwards.
        copy(program.resolve("lib"), work.resolve("input/lib"));
        List<String> options = new ArrayList<>(shared);
        options.addAll(List.of(
                "--type",
                "app-image",
                "--input",
                work.resolve("input").toString(),
                "--main-jar",
                "lib/cordon-cli.jar",
                "--main-class",
                "cordon.cli.Main",
                "--runtime-image",
                runtime().toString()));
        Files.readAllLines(program.resolve("lib/java.options")).stream()
                .filter(line -> line.startsWith("-"))
                .forEach(line -> options.addAll(List.of("--java-options", line)));
        if (platform == Platform.WINDOWS) {
            options.addAll(List.of(
                    "--add-launcher",
                    "cordon-cli="
                            + Files.writeString(
                                    work.resolve("cli.properties"),
                                    "win-console=true\nwin-menu=false\nwin-shortcut=false\n")));
        }
        run("jpackage", options);
        Path image = out.resolve(platform.image);
        try (Stream<Path> parts = Files.list(program)) {
            for (Path part : parts.filter(name -> !name.endsWith("lib") && !name.endsWith("bin"))
                    .toList()) {
                copy(part, image.resolve(platform.app).resolve(String.valueOf(part.getFileName())));
            }
        }
        if (platform == Platform.LINUX) {
            // The zip's launcher takes CORDON_OPTS, and keeps an archive of classes for a quick start. jpackage's own
            // does neither.
            Files.write(image.resolve("bin/cordon"), Files.readAllBytes(program.resolve("bin/cordon")));
        }
    }

    /** It keeps its {@code java} command, by which a new plugin is tried in a process of its own. */
    private Path runtime() throws IOException, InterruptedException {
        Path runtime = work.resolve("runtime");
        run(
                "jlink",
                List.of(
                        "--add-modules",
                        String.join(",", MODULES),
                        "--strip-java-debug-attributes",
                        "--no-header-files",
                        "--no-man-pages",
                        "--output",
                        runtime.toString()));
        // A distribution's JDK keeps its certificate authorities outside its modules.
        Path authorities = runtime.resolve("lib/security/cacerts");
        Files.deleteIfExists(authorities);
        Files.write(authorities, Files.readAllBytes(JDK.resolve("lib/security/cacerts")));
        execute(List.of(runtime.resolve("bin/java").toString(), "-Xshare:dump", "-Xlog:disable"));
        return runtime;
    }

    private static void run(String tool, List<String> arguments) throws IOException, InterruptedException {
        execute(Stream.concat(Stream.of(JDK.resolve("bin").resolve(tool).toString()), arguments.stream())
                .toList());
    }

    private static void execute(List<String> command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(command.get(0) + " failed. docs/installing.md says what it needs.");
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Installer.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file).toString());
                Files.createDirectories(requireNonNull(copy.getParent()));
                Files.copy(file, copy);
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    // Windows does not delete a file that is marked read-only, as a runtime's archive is.
                    if (!file.toFile().delete() && file.toFile().setWritable(true)) {
                        Files.delete(file);
                    }
                }
            }
        }
    }
}
