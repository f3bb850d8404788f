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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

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
                        "workbench/engine/src/main/java/cordon/api")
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
}
