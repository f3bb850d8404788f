package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.common.problem.InputException;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.write.NewScenario;
import cordon.engine.scenario.write.ScenarioImport;
import cordon.sdk.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bad jar lies between two good ones, which must go on working. */
class BadPluginsIT {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    interface Damage {
        void write(Jar jar, Path file) throws IOException;
    }

    @BeforeAll
    static void buildTheGoodOnes() throws IOException {
        new Jar(shared, "first", "2.0.0").compile(Jar.model("first")).save(shared.resolve("good/a.jar"));
        new Jar(shared, "last", "1.0.0").compile(Jar.model("last")).save(shared.resolve("good/z.jar"));
    }

    static Stream<Arguments> faultsOfLoading() {
        String good = Jar.model("bad");
        return Stream.of(
                fault("is not a jar", (jar, file) -> Files.writeString(file, "<html>Not found</html>")),
                fault(
                        "no plugin descriptor: its manifest lacks Plugin-Id",
                        (jar, file) ->
                                jar.compile(good).attribute("Plugin-Id", null).save(file)),
                fault(
                        "descriptor cannot be read",
                        (jar, file) -> jar.compile(good)
                                .attribute("Plugin-Version", "latest")
                                .save(file)),
                fault(
                        "needs the SDK version >=99.0.0",
                        (jar, file) -> jar.compile(good)
                                .attribute("Plugin-Requires", "99.0.0")
                                .save(file)),
                // The eighth byte of a class file is its version, which is 44 more than its Java's.
                fault(
                        "built for Java 77",
                        (jar, file) -> jar.compile(good)
                                .edit(files -> files.get("Own.class")[7] = 121)
                                .save(file)),
                fault("bundles the SDK", (jar, file) -> {
                    try (InputStream sdk = Model.class.getResourceAsStream("Model.class")) {
                        byte[] bytes = sdk.readAllBytes();
                        jar.compile(good)
                                .edit(files -> files.put("cordon/sdk/Model.class", bytes))
                                .save(file);
                    }
                }),
                fault(
                        "no META-INF/extensions.idx",
                        (jar, file) -> jar.compile(good)
                                .edit(files -> files.remove("META-INF/extensions.idx"))
                                .save(file)),
                fault(
                        "needs the plugin \"absent\", which is not installed",
                        (jar, file) -> jar.compile(good)
                                .attribute("Plugin-Dependencies", "absent")
                                .save(file)),
                fault(
                        "has the version 2.0.0 and not >=3.0.0",
                        (jar, file) -> jar.compile(good)
                                .attribute("Plugin-Dependencies", "first@>=3.0.0")
                                .save(file)),
                fault(
                        "depends on this one in turn",
                        (jar, file) -> jar.compile(good)
                                .attribute("Plugin-Dependencies", "bad")
                                .save(file)),
                // Cordon has this library, and does not lend it.
                fault(
                        "missing dependency: the class org.yaml.snakeyaml.Yaml",
                        (jar, file) -> jar.compile(good.replace(
                                        "public List", "Object yaml = new org.yaml.snakeyaml.Yaml(); public List"))
                                .save(file)),
                fault(
                        "the plugin id \"sird\" is a duplicate",
                        (jar, file) ->
                                jar.compile(good).attribute("Plugin-Id", "sird").save(file)),
                fault(
                        "the model id \"first\" is a duplicate: the plugin first",
                        (jar, file) -> jar.compile(Jar.model("first")).save(file)),
                fault(
                        "throws java.lang.NumberFormatException",
                        (jar, file) -> jar.compile(good.replace(
                                        "public List", "static int n = Integer.parseInt(\"x\"); public List"))
                                .save(file)),
                fault(
                        "unlike \"Bad Id\", at Own.java:4",
                        (jar, file) -> jar.compile(Jar.model("Bad Id")).save(file)),
                fault(
                        "StackOverflowError",
                        (jar, file) -> jar.compile(good.replace("public List", "Own again = new Own(); public List"))
                                .save(file)),
                fault(
                        "no licence key",
                        (jar, file) -> jar.compile(
                                        good,
                                        "public class Start extends org.pf4j.Plugin { public void start() { throw new Error(\"no licence key\"); } }")
                                .attribute("Plugin-Class", "Start")
                                .save(file)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void faultsOfLoading(String cause, Damage damage) throws IOException {
        Path plugins = withTheGoodOnes();
        Path bad = plugins.resolve("m.jar");
        damage.write(new Jar(folder, "bad", "1.0.0"), bad);

        PluginRegistry registry = PluginRegistry.load(List.of(Installation.plugins(), plugins));
        assertThat(registry.models())
                .extracting(model -> model.description().id())
                .contains("first", "last", "sird")
                .doesNotContain("bad");
        assertThat(registry.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.headline()).contains("m.jar", cause));

        PluginFolder home = PluginFolder.in(folder);
        PluginRegistry inUse = PluginRegistry.load(Installation.plugins(), List.of(shared.resolve("good")), home);
        assertThatThrownBy(() -> home.install(bad, inUse))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.jar", cause);
        assertThat(home.folder().toFile().list()).isNullOrEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if (step.day() == 3) throw new IllegalStateException("day three");  | throws java.lang.IllegalStateException: day three, at Own.java:7
            new org.yaml.snakeyaml.Yaml();                                      | missing dependency
            step.transmission(0, 1, 5);                                         | on day 0 its transitions lead to 99985 people in S, but it counts 99990
            transmit(step, 0, 1, 0.5);                                          | reports 0.5 people
            step.transition(0, 7, 1);                                           | compartment 0 to 7
            """)
    void faultsOfRunning(String day, String cause) throws IOException {
        Path plugins = withTheGoodOnes();
        Path bad = new Jar(folder, "bad", "1.2.3").compile(stepped(day)).save(plugins.resolve("m.jar"));
        List<Path> scenarios = new ArrayList<>();
        for (String model : List.of("bad", "last")) {
            scenarios.add(Files.writeString(
                    folder.resolve(model + ".yaml"),
                    "{model: " + model + ", days: 9, population: 100000, initial: {I: 10}}"));
        }
        Outputs run = Outputs.of(
                "run", scenarios.get(0), scenarios.get(1), "--plugins", plugins, "--out", folder.resolve("out"));
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err())
                .contains("the model bad of the plugin bad 1.2.3 has a fault", cause)
                .doesNotContain("\tat ");
        assertThat(folder.resolve("out").toFile().list()).containsExactly("last");

        Outputs verify = Outputs.of("plugins", "verify", bad);
        assertThat(verify.exit()).isEqualTo(2);
        assertThat(verify.err()).contains("breaks its contract", cause);
    }

    @Test
    void verifyFindsRandomNumbersThatIgnoreTheSeed() throws IOException {
        Path bad = new Jar(folder, "bad", "1.0.0")
                .compile(stepped(
                        "transmit(step, 0, 1, Math.floor(Math.random() * 1000 * step.parameters().get(\"beta\")));"))
                .save(folder.resolve("bad.jar"));
        assertThat(Outputs.of("plugins", "verify", bad).out())
                .contains("FAILED   a seed repeats", "ok       a lockdown of 1");
    }

    @Test
    void anImporterThatThrowsLeavesTheOthersWorking() throws IOException {
        Path bad = new Jar(folder, "bad", "1.0.0").compile("""
                @Extension public class Own implements Importer {
                    public String title() { return "nothing"; }
                    public boolean recognises(Input input) { throw new IllegalStateException("confused"); }
                    public String convert(Input input) { return ""; }
                }""").save(folder.resolve("bad.jar"));
        Path old = Files.writeString(folder.resolve("simulation.conf"), "990 10 0 0.3 0.1 50");
        NewScenario imported = ScenarioImport.of(old, PluginRegistry.load(List.of(bad, Installation.plugins())));
        assertThat(imported.text())
                .contains("discrete-sir", "an importer of the plugin bad 1.0.0 has a fault", "confused");
    }

    private static String stepped(String day) {
        return Jar.model(
                "bad",
                "SteppedModel",
                "public Simulation start(Setup setup, Replicate replicate) { return new DailyMap(setup, 2) { public void advance(Step step) { "
                        + day + " } }; }");
    }

    private Path withTheGoodOnes() throws IOException {
        Path plugins = Files.createDirectory(folder.resolve("added"));
        for (String name : List.of("a.jar", "z.jar")) {
            Files.copy(shared.resolve("good").resolve(name), plugins.resolve(name));
        }
        return plugins;
    }

    private static Arguments fault(String cause, Damage damage) {
        return Arguments.of(cause, damage);
    }
}
