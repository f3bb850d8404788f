package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A code block whose first line names a file, as in {@code # flu.yaml}, is saved under that name. In a
 * {@code console} block each command is run, and must print the lines that follow it. YAML or Groovy without a name is a
 * snippet, which is tried on the last scenario above it and must give no warning.
 */
class ManualIT {
    static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    static final Pattern FILE_NAME = Pattern.compile("\\A(?:#|//) ([\\w/-]+\\.\\w+)\\n");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Outputs.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Outputs.ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    /** Returns the pages that need no shell. {@link ZipIT} follows the others. */
    static Stream<Path> plainPages() throws IOException {
        return pages().stream()
                .filter(page -> !ZipIT.PAGES.contains(page.getFileName().toString()));
    }

    @ParameterizedTest
    @MethodSource("plainPages")
    void theExamplesDoWhatThePageSays(Path page, @TempDir Path folder) throws Exception {
        Path examples = Files.createDirectory(folder.resolve("scenarios"));
        for (File example : Outputs.ROOT.resolve("scenarios").toFile().listFiles(File::isFile)) {
            Files.copy(example.toPath(), examples.resolve(example.getName()));
        }
        String scenario = "";
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            Matcher name = FILE_NAME.matcher(block.group(2));
            if (name.find()) {
                scenario = block.group(1).equals("yaml") ? block.group(2) : scenario;
                Files.writeString(
                        folder.resolve(name.group(1)),
                        block.group(1).equals("csv") ? block.group(2).substring(name.end()) : block.group(2));
            } else if (block.group(1).equals("console")) {
                for (String command : block.group(2).substring(2).split("\n\\$ ", -1)) {
                    run(command, folder);
                }
            } else if (block.group(1).equals("yaml")) {
                trySnippet(scenario, block.group(2), folder);
            } else if (block.group(1).equals("groovy")) {
                Files.writeString(folder.resolve("snippet.groovy"), block.group(2));
                trySnippet(scenario, "scripts: [snippet.groovy]\ninputs: {}\n", folder);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as(link.group()).contains(link.group(2));
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Runs the scenario with the snippet's keys in the place of its own. */
    private static void trySnippet(String scenario, String snippet, Path folder) throws IOException {
        String rest = scenario;
        for (Matcher key = Pattern.compile("(?m)^\\w+:").matcher(snippet); key.find(); ) {
            rest = rest.replaceFirst("(?m)^" + key.group() + ".*\n( .*\n)*", "");
        }
        Path file = Files.writeString(folder.resolve("snippet.yaml"), rest + snippet);
        Outputs outputs = Outputs.of(
                snippet.startsWith("fit:") || snippet.startsWith("sweep:") || snippet.startsWith("optimize:")
                        ? snippet.substring(0, snippet.indexOf(':'))
                        : "run",
                file,
                "--quiet",
                "--out",
                Files.createTempDirectory(folder, "out"));
        assertThat(outputs.err()).as(snippet).isEmpty();
        assertThat(outputs.exit()).as(snippet).isZero();
    }

    private static void run(String text, Path folder) throws Exception {
        List<String> lines = text.lines().toList();
        List<String> words = Pattern.compile("'([^']*)'|\\S+")
                .matcher(lines.get(0))
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList();
        Outputs outputs = Outputs.inFolder(folder, List.of(), words);
        boolean showsAnError = text.contains("^^");
        assertThat(outputs.exit()).as(lines.get(0) + "\n" + outputs.err()).isEqualTo(showsAnError ? 2 : 0);
        assertThat((outputs.err() + outputs.out()).lines().toList())
                .as(lines.get(0))
                .containsAll(lines.stream()
                        .skip(1)
                        .filter(line -> !line.equals("..."))
                        .toList());
    }
}
