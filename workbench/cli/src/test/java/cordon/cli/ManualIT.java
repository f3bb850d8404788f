package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A code block whose first line names a file, as in {@code # flu.yaml}, is saved under that name. In a
 * {@code console} block each command is run, and must print the lines that follow it.
 */
class ManualIT {
    static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    static final Pattern FILE_NAME = Pattern.compile("\\A(?:#|//) ([\\w/-]+\\.\\w+)\\n");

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
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            Matcher name = FILE_NAME.matcher(block.group(2));
            if (name.find()) {
                Files.writeString(
                        folder.resolve(name.group(1)),
                        block.group(1).equals("csv") ? block.group(2).substring(name.end()) : block.group(2));
            } else if (block.group(1).equals("console")) {
                for (String command : block.group(2).substring(2).split("\n\\$ ", -1)) {
                    run(command, folder);
                }
            } else {
                assertThat(block.group(1)).as("a block that no test runs").isNotIn("yaml", "groovy");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(Pattern.compile("]\\((?!http|#)([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1)))
                        .filter(Files::notExists))
                .isEmpty();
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
