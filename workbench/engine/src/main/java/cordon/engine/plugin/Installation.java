package cordon.engine.plugin;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** This copy of Cordon: its version, and where its files are. */
public final class Installation {
    private Installation() {}

    /** Returns the version of Cordon, which is also that of its SDK. */
    public static String version() {
        return versionOf("version");
    }

    /** Returns what tells this build, on this Java, from any other of the same version. */
    public static String build() {
        File engine = lib().resolve("cordon-engine.jar").toFile();
        return String.join(
                " ",
                version(),
                System.getProperty("java.version"),
                engine.getPath(),
                Long.toString(engine.length()),
                Long.toString(engine.lastModified()));
    }

    /** Returns the version of one of the libraries that Cordon was built with, by its key in cordon.properties. */
    public static String versionOf(String key) {
        try (InputStream in = Installation.class.getResourceAsStream("cordon.properties")) {
            Properties properties = new Properties();
            properties.load(requireNonNull(in));
            return requireNonNull(properties.getProperty(key), key);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the folder of the bundled plugins, which is beside the folder of Cordon's own jars. */
    public static Path plugins() {
        return folder().resolve("plugins");
    }

    /** Returns the folder of Cordon's own jars, and of its options for Java. */
    public static Path lib() {
        return folder().resolve("lib");
    }

    /** Returns the folder of the test kit and of the template for new plugins. */
    public static Path sdk() {
        return folder().resolve("sdk");
    }

    /** Returns the jars that a plugin's project is built and tested with. */
    public static List<Path> sdkJars() {
        return List.of(
                folder().resolve("lib/cordon-sdk.jar"),
                sdk().resolve("cordon-testkit.jar"),
                sdk().resolve("cordon-sdk-sources.jar"));
    }

    /** Returns the engine, and the libraries that it needs to run a model's contract. */
    static List<Path> engineJars() {
        return Stream.of(
                        "cordon-engine",
                        "groovy",
                        "snakeyaml",
                        "asm",
                        "hipparchus-core",
                        "jackson-core",
                        "commons-csv",
                        "commons-io",
                        "commons-codec",
                        "commons-rng-core",
                        "commons-rng-client-api",
                        "commons-rng-sampling")
                .map(name -> lib().resolve(name + ".jar"))
                .toList();
    }

    /** Returns the folder of the example scenarios. */
    public static Path examples() {
        String given = System.getProperty("cordon.examples");
        return given != null ? Path.of(given) : folder().resolve("scenarios");
    }

    /** Returns where the user's settings are kept: {@code $CORDON_HOME}, or the platform's folder for user data. */
    public static Path home() {
        Path user = userHome();
        String system = System.getProperty("os.name", "");
        Path platform = system.startsWith("Windows")
                ? variable("APPDATA").orElse(user).resolve("Cordon")
                : system.startsWith("Mac")
                        ? user.resolve("Library/Application Support/Cordon")
                        : variable("XDG_DATA_HOME")
                                .orElse(user.resolve(".local/share"))
                                .resolve("cordon");
        return variable("CORDON_HOME").orElse(platform);
    }

    /**
     * Returns the account's home folder. Java 17 names it "?" for an account that the system does not list, as is usual
     * in a container. That would take plugins and settings from whatever folder Cordon is started in.
     */
    public static Path userHome() {
        String known = System.getProperty("user.home");
        return known.equals("?")
                ? variable("HOME").filter(Path::isAbsolute).orElse(Path.of("/nonexistent"))
                : Path.of(known);
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    private static Path folder() {
        String given = System.getProperty("cordon.installation");
        if (given != null) {
            return Path.of(given);
        }
        try {
            return Path.of(Installation.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolve("../..")
                    .normalize();
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot tell where Cordon is installed", e);
        }
    }
}
