package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** Follows the manual in a shell, from the unpacked zip, in an empty folder and with an empty home. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The manual's commands are those of a POSIX shell.")
class ZipIT {
    static final List<String> PAGES = List.of("writing-a-plugin.md", "api.md");

    @TempDir
    static Path unpacked;

    private static Path root;

    @TempDir
    Path folder;

    private Path current;

    @BeforeAll
    static void unpack() throws IOException {
        Path zip = Path.of(System.getProperty("cordon.zip"));
        root = unpacked.resolve("a path with spaces");
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                Stream<Path> files = Files.walk(archive.getPath("cordon-" + Installation.version()))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = root.resolve(file.subpath(1, file.getNameCount()).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        assertThat(root.resolve("bin/cordon").toFile().setExecutable(true)).isTrue();
    }

    @Test
    void everyLibraryHasItsLicenceNamed() throws IOException {
        String notices = Files.readString(root.resolve("licences/THIRD-PARTY.txt"));
        assertThat(root.resolve("lib")
                        .toFile()
                        .list((lib, name) -> name.endsWith(".jar") && !name.startsWith("cordon-")))
                .contains("jfreechart.jar")
                .allSatisfy(jar ->
                        assertThat(notices).containsPattern("\n" + Pattern.quote(jar) + "\n(  .*\n)*  Licence: "));
        assertThat(root.resolve("licences/groovy")).isNotEmptyDirectory();
        assertThat(root.resolve("docs/api/cordon/sdk/Model.html")).exists();
        assertThat(root.resolve("completion/cordon.bash")).content().contains("--stepped");
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.FieldSource("PAGES")
    void thePageCanBeFollowed(String page) throws Exception {
        current = Files.createDirectory(folder.resolve("work"));
        for (Matcher block = ManualIT.BLOCK.matcher(
                        Files.readString(root.resolve("docs").resolve(page)));
                block.find(); ) {
            Matcher name = ManualIT.FILE_NAME.matcher(block.group(2));
            if (name.find()) {
                Files.writeString(current.resolve(name.group(1)), block.group(2));
            } else {
                assertThat(block.group(1)).as("a block that no test runs").isEqualTo("console");
                for (String command : block.group(2).substring(2).split("\n\\$ ", -1)) {
                    run(command.lines().toList());
                }
            }
        }
    }

    private void run(List<String> lines) throws Exception {
        if (lines.get(0).startsWith("cd ")) {
            current = current.resolve(lines.get(0).substring(3));
            return;
        }
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", lines.get(0))
                .directory(current.toFile())
                .redirectErrorStream(true);
        Map<String, String> variables = shell.environment();
        variables.put(
                "PATH",
                String.join(
                        ":",
                        root + "/bin",
                        System.getProperty("java.home") + "/bin",
                        Path.of(System.getProperty("cordon.maven")).getParent().toString(),
                        variables.get("PATH")));
        variables.put("CORDON", root.toString());
        variables.put("CORDON_HOME", folder.resolve("home").toString());
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        variables.put("CORDON_OPTS", "-XX:TieredStopAtLevel=1");
        variables.merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        variables.keySet().removeIf(key -> key.equals("DISPLAY") || key.equals("MAVEN_PROJECTBASEDIR"));
        Process process = shell.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8).replaceAll("\u001b\\[[\\d;]*m", "");
        assertThat(process.waitFor()).as(lines.get(0) + "\n" + printed).isZero();
        assertThat(printed.lines().toList())
                .as(lines.get(0))
                .containsAll(lines.stream()
                        .skip(1)
                        .filter(line -> !line.equals("..."))
                        .toList());
    }
}
