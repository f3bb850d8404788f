package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.catalog.Catalog;
import cordon.engine.catalog.Installation;
import cordon.engine.catalog.InstalledModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PluginsIT {
    @Test
    void eachPluginHasAClassLoaderOfItsOwn() {
        Map<String, Set<ClassLoader>> loaders = Catalog.bundled().models().stream()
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
    void aBrokenJarDoesNotTakeTheOthersDown() throws IOException {
        Path folder = Files.createTempDirectory(Outputs.INSTALLATION.getParent(), "plugins");
        Files.writeString(folder.resolve("a.jar"), "not a jar");
        Files.copy(Installation.plugins().resolve("sepaihrd.jar"), folder.resolve("b.jar"));
        Catalog catalog = Catalog.load(folder);
        assertThat(catalog.models()).extracting(InstalledModel::plugin).containsExactly("sepaihrd");
        assertThat(catalog.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.headline()).contains("a.jar", "cannot be loaded"));
    }
}
