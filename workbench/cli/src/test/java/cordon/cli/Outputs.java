package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a command line did. */
record Outputs(int exit, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("cordon.root"));
    static final Path INSTALLATION = Path.of(System.getProperty("cordon.installation"));

    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = INSTALLATION.resolve("lib") + File.separator + "*";

    /** Runs a command in this process. */
    static Outputs of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(words).map(String::valueOf).toArray(String[]::new));
        return new Outputs(exit, out.toString(), err.toString());
    }

    /** Runs the assembled program in a process of its own, without a display. */
    static Outputs inFolder(Path folder, List<String> javaOptions, List<String> words)
            throws IOException, InterruptedException {
        Path err = Files.createTempFile(INSTALLATION.getParent(), "err", ".txt");
        Process process =
                process(folder, javaOptions, words).redirectError(err.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outputs(process.waitFor(), out, Files.readString(err));
    }

    static ProcessBuilder process(Path folder, List<String> javaOptions, List<String> words) {
        List<String> command =
                new ArrayList<>(List.of(JAVA, "-Xlog:disable", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.add("-XX:SharedArchiveFile=" + ClassArchive.FILE);
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", CLASS_PATH, Main.class.getName()));
        command.addAll(words);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().remove("DISPLAY");
        return builder;
    }

    /** Returns the rows of a result file without quoted cells. */
    static List<Map<String, String>> rows(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(c -> lines.get(0)[c], c -> cells[c])))
                .toList();
    }

    static double number(Path json, String key) throws IOException {
        Matcher value = Pattern.compile("\"" + key + "\" : ([-\\d.E]+)").matcher(Files.readString(json));
        assertThat(value.find()).as(key).isTrue();
        return Double.parseDouble(value.group(1));
    }

    /** The classes of a usual run, kept ready, which halves the time that each process takes to start. */
    private static final class ClassArchive {
        static final Path FILE = create();

        private static Path create() {
            try {
                Path folder = Files.createTempDirectory(INSTALLATION.getParent(), "archive");
                Path file = folder.resolve("classes.jsa");
                ProcessBuilder training = new ProcessBuilder(
                        JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xbatch",
                        "-XX:ArchiveClassesAtExit=" + file,
                        "-cp",
                        CLASS_PATH,
                        Main.class.getName(),
                        "run",
                        ROOT.resolve("workbench/cli/src/training/scenario.yaml").toString());
                training.directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(folder.resolve("log").toFile())
                        .start()
                        .waitFor();
                return file;
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
