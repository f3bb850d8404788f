package cordon.engine.plugin;

import cordon.sdk.Model;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pf4j.DefaultPluginManager;
import org.pf4j.JarPluginLoader;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginDescriptorFinder;
import org.pf4j.PluginLoader;
import org.pf4j.PluginWrapper;
import org.pf4j.VersionManager;

/** PF4J, set up to read jars alone, and to show a plugin nothing of Cordon's but the SDK. */
final class SdkOnlyPluginManager extends DefaultPluginManager {
    /** What a plugin sees that was packed from Groovy, whose classes call Groovy's. */
    static final ClassLoader SDK_AND_GROOVY = new SdkOnly("groovy.", "org.codehaus.groovy.", "org.apache.groovy.");

    private static final ClassLoader SDK = new SdkOnly();

    private final Set<Path> packedFromGroovy = new HashSet<>();

    SdkOnlyPluginManager(Path folder) {
        super(folder);
        setSystemVersion(Installation.version());
    }

    void load(PluginManifest plugin) {
        if (plugin.needsGroovy()) {
            packedFromGroovy.add(plugin.jar());
        }
        loadPlugin(plugin.jar());
    }

    @Override
    protected PluginLoader createPluginLoader() {
        return new JarPluginLoader(this) {
            @Override
            public ClassLoader loadPlugin(Path jar, PluginDescriptor descriptor) {
                PluginClassLoader loader = new PluginClassLoader(
                        pluginManager, descriptor, packedFromGroovy.contains(jar) ? SDK_AND_GROOVY : SDK);
                loader.addFile(jar.toFile());
                return loader;
            }
        };
    }

    @Override
    protected VersionManager createVersionManager() {
        return PluginVersions.RULES;
    }

    /** {@link PluginManifest} has checked what it requires, and can say why it refuses. */
    @Override
    protected boolean isPluginValid(PluginWrapper plugin) {
        return true;
    }

    @Override
    protected PluginDescriptorFinder createPluginDescriptorFinder() {
        return new ManifestPluginDescriptorFinder();
    }

    /** A plugin that leant on one of Cordon's libraries would break when a later release changed or dropped it. */
    private static final class SdkOnly extends ClassLoader {
        private final List<String> shared;

        SdkOnly(String... more) {
            super("cordon-sdk", ClassLoader.getPlatformClassLoader());
            shared = Stream.concat(
                            Stream.of("cordon.sdk.", "org.pf4j.", "org.slf4j.", "org.jspecify."), Stream.of(more))
                    .toList();
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (shared.stream().noneMatch(name::startsWith)) {
                throw new ClassNotFoundException(name);
            }
            return Class.forName(name, false, Model.class.getClassLoader());
        }
    }
}
