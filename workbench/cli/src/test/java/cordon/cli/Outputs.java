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
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", INSTALLATION.resolve("lib") + File.separator + "*", Main.class.getName()));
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
}
