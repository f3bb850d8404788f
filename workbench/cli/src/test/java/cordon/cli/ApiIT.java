package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import cordon.api.Cordon;
import cordon.api.CordonException;
import cordon.api.Scenario;
import cordon.api.Variant;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiIT {
    private static final Scenario DECAY = Cordon.installed()
            .parse(
                    "{model: sir, days: 10, population: {a: 100, b: 300}, contacts: [[1, 1], [1, 1]], initial: {I: 40}, variants: {fast: {gamma: 0.5}}}",
                    Path.of("."))
            .set("beta", 0);

    @Test
    void aProgramGetsSeriesAndMetricsByGroupAndVariant() {
        var results = DECAY.set("gamma", 0.1).threads(1).run();
        Variant baseline = results.baseline();
        assertThat(baseline.series("I", "b")[10]).isCloseTo(30 * Math.exp(-1), within(1e-4));
        assertThat(results.variant("fast").metric("final_I")).isCloseTo(40 * Math.exp(-5), within(1e-4));
        assertThat(baseline.byReplicate("peak_I", "a")).containsExactly(10);
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("R0 is 0"));
        assertThatThrownBy(() -> baseline.metric("atack_rate")).hasMessageContaining("Did you mean \"attack_rate\"");
    }

    @Test
    void aPlainRunWritesNoFileAndOneIntoAFolderWritesThoseOfTheCommand(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"), "{model: sir, days: 10, population: 400, initial: {I: 40}}");
        Scenario scenario = Cordon.installed().open(file);

        scenario.run();
        assertThat(folder.toFile().list()).containsExactly("s.yaml");

        scenario.run(folder.resolve("api"));
        Outputs.of("run", file, "--out", folder.resolve("command"));
        ShardsIT.assertSameFiles(folder.resolve("command"), folder.resolve("api"));
    }

    @Test
    void aProgramFitsAndProjects(@TempDir Path folder) throws IOException {
        // 40 exp(-0.2 t)
        Scenario scenario = DECAY.set("variants", "{}")
                .set(
                        "observations",
                        "[{series: I, values: {2: 26.8128, 5: 14.7152, 10: 5.4134}, noise: normal, sd: 0.1}]")
                .set("fit", "{parameters: {gamma: [0.01, 1]}, chains: 2, draws: 500}");

        var fit = scenario.fit(folder.resolve("fit"));

        assertThat(fit.best().get("gamma")).isCloseTo(0.2, within(1e-4));
        assertThat(fit.draws("gamma")).hasSize(1000);
        assertThat(folder.resolve("fit/report.html")).content().contains("cordon fit", fit.verdict());
        assertThat(scenario.runPosterior(folder.resolve("fit"), folder.resolve("run"))
                        .baseline()
                        .metric("final_I"))
                .isCloseTo(5.4134, within(0.02));
    }

    @Test
    void aProgramSweepsAndAnalysesSensitivity(@TempDir Path folder) throws IOException {
        Scenario scenario = DECAY.set("variants", "{}");

        var sweep = scenario.set("sweep", "{initial.I: [10, 20]}").sweep(folder.resolve("sweep"));
        var indices = scenario.set(
                        "sensitivity", "{vary: {gamma: [0.1, 0.2], initial.R: [0, 9]}, of: final_I, samples: 256}")
                .sensitivity(folder.resolve("indices"));

        assertThat(sweep.values(1)).containsExactly(Map.entry("initial.I", "20"));
        assertThat(sweep.metric("baseline", "peak_I")).containsExactly(10, 20);
        assertThat(indices.firstOrder("final_I").get("gamma")).isCloseTo(1, within(0.02));
        assertThat(indices.total("final_I").get("initial.R")).isCloseTo(0, within(1e-6));
    }

    @Test
    void aSearchHasNoBestValuesUnlessTheyMeetTheLimits(@TempDir Path folder) throws IOException {
        String goal = "{vary: {gamma: {min: 0.1, max: 0.5, step: 0.1}}, minimize: gamma, limits: {final_I: {max: %s}}}";

        // 40 exp(-10 gamma) is 5.4 at 0.2, 2.0 at 0.3, and 0.27 at 0.5.
        assertThat(DECAY.set("optimize", goal.formatted(3))
                        .optimize(folder.resolve("met"))
                        .best())
                .containsExactly(Map.entry("gamma", 0.3));
        assertThat(DECAY.set("optimize", goal.formatted(0.1))
                        .optimize(folder.resolve("unmet"))
                        .best())
                .isEmpty();
        assertThat(folder.resolve("unmet/optimum.json"))
                .content()
                .contains("\"best\" : null", "\"value\" : null")
                .containsPattern("\"closest\" : \\{\\s+\"gamma\" : 0.5\\s");
    }

    @Test
    void aFaultComesAsThePublicException() {
        assertThatThrownBy(DECAY.set("gama", 1)::run)
                .isInstanceOf(CordonException.class)
                .hasMessageContaining("Did you mean \"gamma\"");
    }

    /** Javadoc's own check would also ask for a tag on every parameter. */
    @Test
    void everythingPublicHasJavadoc() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        File[] sources = Stream.of(
                        "sdk/api/src/main/java/cordon/sdk",
                        "sdk/testkit/src/main/java/cordon/testkit",
                        "workbench/app/src/main/java/cordon/api")
                .flatMap(folder ->
                        Stream.of(Outputs.ROOT.resolve(folder).toFile().listFiles(File::isFile)))
                .toArray(File[]::new);
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, List.of("-proc:none"), null, files.getJavaFileObjects(sources));
            List<Element> all = new ArrayList<>();
            task.analyze().forEach(type -> collect(type, all));
            DocTrees trees = DocTrees.instance(task);
            assertThat(all).hasSizeGreaterThan(200);
            assertThat(all.stream()
                            .filter(element ->
                                    trees.getPath(element) != null && element.getAnnotation(Override.class) == null)
                            .filter(element -> task.getElements().getOrigin(element)
                                    == javax.lang.model.util.Elements.Origin.EXPLICIT)
                            .filter(element -> element.getKind() != ElementKind.CONSTRUCTOR
                                    || element.getEnclosingElement().getKind() != ElementKind.RECORD)
                            .filter(element -> trees.getDocCommentTree(element) == null))
                    .isEmpty();
        }
    }

    private static void collect(Element element, List<Element> all) {
        if (element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED)) {
            all.add(element);
            element.getEnclosedElements().forEach(member -> collect(member, all));
        }
    }

    @Test
    void aSearchSaysWhenItHasOnlyPutTheEpidemicOff(@TempDir Path folder) throws IOException {
        // From 40 cases in a million, an R0 of 3 is over within 150 days, and one of 1.5 is still rising.
        Scenario search = DECAY.set("population", 1_000_000)
                .set("contacts", "[[1]]")
                .set("days", 150)
                .set("gamma", 0.1)
                .set("beta", 0.3)
                .set("optimize", "{vary: {beta: {min: 0.15, max: 0.3, step: 0.05}}, minimize: total_infections}");
        search.optimize(folder.resolve("short"));
        search.set("days", 900).optimize(folder.resolve("long"));
        assertThat(folder.resolve("short/run.json")).content().contains("may have put harm off");
        assertThat(folder.resolve("long/run.json")).content().doesNotContain("may have put harm off");
    }
}
