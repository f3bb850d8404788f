package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.common.problem.Location;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginProject;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginsIT {
    @Test
    void eachPluginHasAClassLoaderOfItsOwn() {
        Map<String, Set<ClassLoader>> loaders = PluginRegistry.bundled().models().stream()
                .collect(Collectors.groupingBy(
                        InstalledModel::plugin,
                        Collectors.mapping(model -> model.model().getClass().getClassLoader(), Collectors.toSet())));
        assertThat(loaders).containsKeys("compartments", "sepaihrd");
        assertThat(loaders.values().stream().flatMap(Set::stream).toList())
                .hasSameSizeAs(loaders.keySet())
                .doesNotHaveDuplicates()
                .hasOnlyElementsOfType(org.pf4j.PluginClassLoader.class);
        assertThatThrownBy(() -> Class.forName("cordon.plugins.compartments.Sir"))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void aPluginUsesItsOwnVersionOfALibraryThatCordonHas(@TempDir Path folder) throws IOException {
        Path jar = new Jar(folder, "own", "1.0.0")
                .compile(
                        "package org.yaml.snakeyaml; public class LoaderOptions { public static double onlyHere() { return 0.75; } }",
                        Jar.model("own").replace("0.3", "org.yaml.snakeyaml.LoaderOptions.onlyHere()"))
                .save(folder.resolve("own.jar"));
        Outputs run = Outputs.of("run", "--model", "own", "--plugins", jar, "--out", folder.resolve("out"));
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(Outputs.number(folder.resolve("out/run.json"), "beta")).isEqualTo(0.75);
    }

    @Test
    void aPluginSeesThePluginsThatItDependsOnWhateverTheirFilesAreCalled(@TempDir Path folder) throws IOException {
        String library = "public class Rates { public static double usual() { return 0.625; } }";
        new Jar(folder, "rates", "1.0.0")
                .compile(library, Jar.model("other").replace("Own", "Other"))
                .save(folder.resolve("plugins/z.jar"));
        new Jar(folder, "own", "1.0.0")
                .compile(library, Jar.model("own").replace("0.3", "Rates.usual()"))
                .edit(files -> files.remove("Rates.class"))
                .attribute("Plugin-Dependencies", "rates@>=1.0.0, absent?")
                .save(folder.resolve("plugins/a.jar"));
        PluginRegistry registry = PluginRegistry.load(List.of(folder.resolve("plugins")));
        assertThat(registry.warnings()).isEmpty();
        assertThat(registry.model("own", Location.of(""))
                        .description()
                        .parameters()
                        .get(0)
                        .defaultValue())
                .isEqualTo(0.625);
    }

    @Test
    void installingUpgradesAndNeverGoesBackInSilence(@TempDir Path folder) throws IOException {
        Path older = new Jar(folder, "own", "1.9.0").compile(Jar.model("own")).save(folder.resolve("older.jar"));
        Path newer = new Jar(folder, "own", "1.10.0").compile(Jar.model("own")).save(folder.resolve("newer.jar"));
        Path broken = new Jar(folder, "own", "2.0.0")
                .compile(Jar.model("own").replace("beta * force", "bta * force"))
                .save(folder.resolve("broken.jar"));
        try {
            assertThat(Outputs.of("plugins", "install", older).out())
                    .contains("all your rights", "Installed own 1.9.0");
            assertThat(Outputs.of("plugins", "install", newer).out())
                    .contains("Installed own 1.10.0, in place of 1.9.0");
            assertThat(Outputs.of("plugins", "install", newer).exit()).isZero();
            assertThat(Outputs.of("plugins", "install", older).err()).contains("the newer 1.10.0 is installed");
            assertThat(Outputs.of("plugins", "install", broken).err()).contains("bta", "Nothing was installed");
            assertThat(Installation.home().resolve("plugins").toFile().list()).hasSize(1);
            assertThat(Outputs.of("plugins", "list").out()).containsPattern("own +1.10.0 +installed +own");
            assertThat(Outputs.of("models", "own", "--plugins", older).out()).contains("the plugin own 1.9.0");
            assertThat(Outputs.of("plugins", "remove", "sird").err()).contains("cannot be removed");
        } finally {
            assertThat(Outputs.of("plugins", "remove", "own").out()).contains("Removed own");
        }
        assertThat(Outputs.of("run", "--model", "own").err())
                .contains("no model \"own\" is installed", "sepaihrd", "plugins install");
    }

    @Test
    void anUpgradeThatBrokeOffLeavesTheLaterVersionInUseAndAMarkedJarGoes(@TempDir Path folder) throws IOException {
        Path plugins = folder.resolve("plugins");
        Path newer = new Jar(folder, "own", "1.10.0").compile(Jar.model("own")).save(plugins.resolve("b.jar"));
        new Jar(folder, "own", "1.9.0").compile(Jar.model("own")).save(plugins.resolve("a.jar"));
        assertThat(PluginRegistry.load(List.of(plugins)).models())
                .extracting(InstalledModel::version)
                .containsExactly("1.10.0");
        Files.createFile(plugins.resolve("b.jar.removed"));
        assertThat(PluginRegistry.load(List.of(plugins)).models())
                .extracting(InstalledModel::version)
                .containsExactly("1.9.0");
        assertThat(newer).doesNotExist();
    }

    @Test
    void aNewProjectOverwritesNothing(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("pom.xml"), "mine");
        assertThat(Outputs.of("plugins", "new", "mine", "--out", folder).err()).contains("pom.xml", "not overwritten");
        assertThat(folder.toFile().list()).containsExactly("pom.xml");
        assertThat(Outputs.of("plugins", "new", "../My Model", "--out", folder).err())
                .contains("cannot be a model's id");
        assertThat(Outputs.of("plugins", "new", "seir", "--out", folder).err()).contains("is taken");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new", "flow", "model", "stepped-model", "h5n1-2"})
    void anyIdGivesAModelThatCompiles(String id, @TempDir Path folder) throws IOException {
        PluginProject project = new PluginProject(id, true);
        project.save(folder);
        Path jar = new Jar(folder, id, "1.0.0")
                .compile(Files.readString(folder.resolve(project.source())))
                .save(folder.resolve("a.jar"));
        assertThat(PluginRegistry.load(List.of(jar)).jar(jar).models()).containsExactly(id);
    }

    @Test
    void aPluginsLibrariesFindItsOwnProvidersAndNoneOfCordons(@TempDir Path folder) throws IOException {
        String looks = "ServiceLoader.load(Runnable.class).stream().count() / 4.0"
                + " + (Thread.currentThread().getContextClassLoader().getResource(\"META-INF/services/org.slf4j.spi.SLF4JServiceProvider\") != null ? 9 : 0)";
        Path jar = new Jar(folder, "own", "1.0.0")
                .compile(
                        "public class Provider implements Runnable { public void run() {} }",
                        Jar.model("own").replace("0.3", looks).replace("force(I)\"", "force(I) * \" + (" + looks + ")"))
                .edit(files -> files.put("META-INF/services/java.lang.Runnable", "Provider".getBytes(UTF_8)))
                .save(folder.resolve("own.jar"));
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        InstalledModel model = PluginRegistry.load(List.of(jar)).model("own", Location.of(""));
        assertThat(model.description().parameters().get(0).defaultValue()).isEqualTo(0.25);
        assertThat(model.flows(Location.of(""))
                        .orElseThrow()
                        .flows()
                        .get(0)
                        .written()
                        .expression())
                .endsWith("* 0.25");
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
    }

    @Test
    void anUpgradeThatAnotherPluginCannotTakeIsRefused(@TempDir Path folder) throws IOException {
        PluginFolder own = new PluginFolder(folder.resolve("plugins"));
        Supplier<PluginRegistry> inUse = () -> PluginRegistry.load(List.of(own.folder()));
        own.install(new Jar(folder, "lib", "1.0").compile(Jar.model("lib")).save(folder.resolve("1.jar")), inUse.get());
        own.install(
                new Jar(folder, "user", "1.0-SNAPSHOT")
                        .compile(Jar.model("user"))
                        .attribute("Plugin-Requires", "0.1")
                        .attribute("Plugin-Dependencies", "lib@>=1.0 & <2.0.0")
                        .save(folder.resolve("user.jar")),
                inUse.get());
        own.install(
                new Jar(folder, "lib", "1.0.0+5").compile(Jar.model("lib")).save(folder.resolve("5.jar")), inUse.get());
        Path second = new Jar(folder, "lib", "2.0.0").compile(Jar.model("lib")).save(folder.resolve("2.jar"));

        assertThatThrownBy(() -> own.install(second, inUse.get()))
                .hasMessageContainingAll("\"user\" would no longer load", "<2.0.0", "Nothing was installed");
        assertThat(inUse.get().warnings()).isEmpty();
        assertThat(inUse.get().models()).extracting(InstalledModel::version).containsExactly("1.0.0+5", "1.0-SNAPSHOT");
    }
}
