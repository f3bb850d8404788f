package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.common.problem.Location;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plugins from Groovy and from YAML, and plugins that hang or exit. */
class PackedPluginsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"malaria", "tracing", "two-doses"})
    void aPackedModelGivesWhatItsYamlGave(String example) throws IOException {
        Path scenario = Outputs.ROOT.resolve("scenarios/" + example + ".yaml");
        Outputs packing = Outputs.of(
                "plugins", "pack", scenario, "--id", "packed", "--version", "2.1", "--out", folder.resolve("jars"));
        assertThat(packing.exit()).as(packing.err()).isZero();
        Outputs.of("run", scenario, "--out", folder.resolve("own"));
        Outputs.of(
                "run",
                scenario,
                "--set",
                "model=packed",
                "--plugins",
                folder.resolve("jars/packed-2.1.jar"),
                "--out",
                folder.resolve("packed"));
        assertThat(folder.resolve("packed/trajectory.csv"))
                .hasSameTextualContentAs(folder.resolve("own/trajectory.csv"));
    }

    @Test
    void aGroovyModelsFaultsHaveTheirLines() throws IOException {
        Outputs.of("plugins", "new", "mine", "--groovy", "--stepped", "--out", folder);
        Path model = folder.resolve("mine.groovy");
        String text = Files.readString(model);
        Function<String, Long> lineOf =
                code -> text.substring(0, text.indexOf(code)).lines().count();

        Files.writeString(model, text.replace("get('gamma')", "gut('gamma')"));
        assertThat(Outputs.of("plugins", "pack", model, "--out", folder).err())
                .contains("mine.groovy:" + lineOf.apply("get('gamma')") + ": this does not compile", "gut");

        Files.writeString(model, text.replace("-beta * count(I)", "-0.3 * count(I)"));
        Outputs broken = Outputs.of("plugins", "pack", model, "--out", folder);
        assertThat(broken.exit()).isEqualTo(2);
        assertThat(broken.err()).contains("infected during a lockdown of 1");
        assertThat(folder).isDirectoryNotContaining("glob:**.jar");

        Files.writeString(model, text.replace("transfer(step", "[1, 2].each { assert it < 2 }; transfer(step"));
        assertThat(Outputs.of(
                                "run",
                                folder.resolve("scenario.yaml"),
                                "--plugins",
                                model,
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("the plugin mine 0.1.0", "at mine.groovy:" + lineOf.apply("transfer(step"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "static { System.exit(3); } | it calls System.exit, at Own.java:7",
                "static { Runtime.getRuntime().halt(3); } | with the exit code 3",
                "{ while (System.nanoTime() != 0) { } } | it hangs: it was still loading after 2 s, at Own.java:7"
            })
    void aPluginThatHangsOrExitsWhileItLoadsIsLeftOutAndTriedOnce(String code, String cause) throws IOException {
        PluginFolder home = PluginFolder.in(folder);
        Path tries = folder.resolve("tries");
        Path jar = new Jar(folder, "bad", "1")
                .compile(Jar.model(
                        "bad",
                        "CompartmentalModel",
                        "static { try { new java.io.FileOutputStream(\""
                                + tries.toString().replace('\\', '/')
                                + "\", true).write(1); } catch (Exception e) { } }" + code
                                + " public List<Flow> flows() { return List.of(); }"))
                .save(home.folder().resolve("bad.jar"));
        System.setProperty("cordon.plugin.seconds", "2");
        try {
            for (int start = 0; start < 2; start++) {
                PluginRegistry registry = PluginRegistry.load(Installation.plugins(), List.of(), home);
                assertThat(registry.models())
                        .extracting(model -> model.description().id())
                        .contains("sir")
                        .doesNotContain("bad");
                assertThat(registry.jar(jar).faults())
                        .singleElement()
                        .satisfies(fault -> assertThat(fault.message()).contains(cause));
            }
        } finally {
            System.clearProperty("cordon.plugin.seconds");
        }
        assertThat(tries).hasSize(1);
    }

    @Test
    void aDamagedCacheIsMadeAgainAndALoadedJarCanBeOverwritten() throws IOException {
        PluginFolder home = PluginFolder.in(folder);
        Path jar = new Jar(folder, "good", "1").compile(Jar.model("good")).save(folder.resolve("good.jar"));
        PluginRegistry.load(folder.resolve("none"), List.of(jar), home);
        for (File cached : home.cache().folder().toFile().listFiles()) {
            Files.delete(cached.toPath());
            Files.writeString(cached.toPath(), "0 damaged");
        }
        PluginRegistry registry = PluginRegistry.load(folder.resolve("none"), List.of(jar), home);
        Files.writeString(jar, "gone");
        assertThat(registry.model("good", Location.of("")).model().getClass().getResource("Own.class"))
                .hasToString("jar:" + registry.jar(jar).loaded().toUri().toURL() + "!/Own.class");
        assertThat(registry.jar(jar).loaded()).hasParent(home.cache().folder());
    }

    @Test
    void aFolderWithoutPluginsIsAWarning() {
        assertThat(Outputs.of("models", "--plugins", folder).err())
                .contains("warning: --plugins names a folder that holds no jar");
    }

    @Test
    void aPluginThatHangsInARunIsNamedAndCanBeStopped() throws Exception {
        Path jar = new Jar(folder, "slow", "1.5")
                .compile(Jar.model(
                        "slow", "SteppedModel", "public Simulation start(Setup s, Replicate r) { while (true) { } }"))
                .save(folder.resolve("slow.jar"));
        Process run = Outputs.process(
                        folder,
                        List.of("-Dcordon.plugin.seconds=2"),
                        List.of("run", "--model", "slow", "--plugins", jar.toString()))
                .start();
        try {
            assertThat(run.errorReader().readLine())
                    .contains("the plugin slow 1.5 has been in one call", "at Own.java:7");
        } finally {
            run.destroy();
        }
        assertThat(run.waitFor(30, TimeUnit.SECONDS)).isTrue();
    }
}
