package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachesIT {
    @TempDir
    Path folder;

    private Outputs cordon(String... words) throws Exception {
        ProcessBuilder builder = Outputs.process(folder, List.of("-verbose:class"), List.of(words))
                .redirectErrorStream(true);
        builder.environment().put("CORDON_HOME", folder.resolve("home").toString());
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outputs(process.waitFor(), printed, "");
    }

    @Test
    void aScriptIsCompiledOnceAndADamagedOrMisplacedCopyIsNeverRun() throws Exception {
        String parser = " org.apache.groovy.parser.antlr4.GroovyLangParser ";
        Files.writeString(
                folder.resolve("s.yaml"),
                "{model: sir, days: 30, population: 1000, initial: {I: 10}, scripts: [p.groovy]}");
        Path script = Files.writeString(
                folder.resolve("p.groovy"),
                "class Note { String text = 'first' }\nprintln new Note().text + ' script'\nlockdown when: { I > 30 }, reduce: 0.5\ndaily { record 'twice', 2 * I }\n");
        assertThat(cordon("run", "s.yaml", "--out", "cold").out()).contains(parser, "first script");
        assertThat(cordon("run", "s.yaml", "--out", "warm").out())
                .contains("first script")
                .doesNotContain(parser);
        assertThat(folder.resolve("warm/trajectory.csv")).hasSameBinaryContentAs(folder.resolve("cold/trajectory.csv"));
        assertThat(cordon("run", "s.yaml", "--no-scripts").out())
                .contains("refuses it")
                .doesNotContain("first script");

        File cache = folder.resolve("home/cache/scripts").toFile();
        Path first = cache.listFiles()[0].toPath();
        Files.writeString(script, "println 'second script'\ndaily { if (day == 3) 1 / 'x' }\n");
        assertThat(cordon("run", "s.yaml").out()).contains("p.groovy:2");
        Path second = Stream.of(cache.listFiles())
                .map(File::toPath)
                .filter(file -> !file.equals(first))
                .findFirst()
                .orElseThrow();
        assertThat(cordon("run", "s.yaml").out()).contains("p.groovy:2").doesNotContain(parser);
        Files.copy(first, second, StandardCopyOption.REPLACE_EXISTING);
        assertThat(cordon("run", "s.yaml").out())
                .contains(parser, "second script")
                .doesNotContain("first script");
    }
}
