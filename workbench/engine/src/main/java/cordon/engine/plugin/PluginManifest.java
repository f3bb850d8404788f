package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginDescriptor;

/**
 * A jar that says it is a plugin, and of which nothing has been run.
 *
 * @param origin what the user calls it, which may be the file that the jar was copied or compiled from
 */
public record PluginManifest(Path jar, Location origin, PluginDescriptor descriptor, boolean needsGroovy) {
    /** Reads a jar's manifest, or reports why this Cordon cannot use the jar. */
    public static PluginManifest read(Path file, Location at) {
        PluginManifest plugin = ofAnyVersion(file, at);
        plugin.checkRequirement(at);
        return plugin;
    }

    /** Reads the manifest of a jar that may need a newer Cordon. */
    public static PluginManifest ofAnyVersion(Path file, Location at) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            PluginManifest plugin = new PluginManifest(
                    file,
                    at,
                    descriptor(jar, at),
                    jar.getManifest().getMainAttributes().getValue(GroovyPlugin.GROOVY) != null);
            if (jar.stream().anyMatch(entry -> entry.getName().matches("cordon/sdk/.*\\.class"))) {
                throw new InputException(
                        at,
                        "this plugin bundles the SDK, so Cordon cannot recognise its models",
                        "Build it without the classes in cordon/sdk: in Maven, give the SDK the scope provided.");
            }
            if (jar.getEntry("META-INF/extensions.idx") == null) {
                throw new InputException(
                        at,
                        "this plugin does not list its models: it has no META-INF/extensions.idx",
                        "Mark each model with @Extension, and build with PF4J's annotation processor. A plugin that is only a library has an empty list.");
            }
            return plugin;
        } catch (ZipException e) {
            throw new InputException(at, "this is not a jar, or it is damaged", "Get a new copy of the plugin.")
                    .causedBy(e);
        } catch (IOException e) {
            throw new InputException(at, "cannot read this jar: " + Wording.reason(e), "").causedBy(e);
        }
    }

    public String id() {
        return descriptor.getPluginId();
    }

    public ModuleDescriptor.Version version() {
        return PluginVersions.parse(descriptor.getVersion());
    }

    private static PluginDescriptor descriptor(JarFile jar, Location at) throws IOException {
        Attributes manifest =
                jar.getManifest() == null ? new Attributes() : jar.getManifest().getMainAttributes();
        String id = Objects.toString(manifest.getValue("Plugin-Id"), "");
        String version = Objects.toString(manifest.getValue("Plugin-Version"), "");
        if (id.isBlank() || version.isBlank()) {
            throw new InputException(
                    at,
                    "this jar has no plugin descriptor: its manifest lacks "
                            + (id.isBlank() ? "Plugin-Id" : "Plugin-Version"),
                    "`cordon plugins new` writes a project whose jar has one.");
        }
        try {
            PluginDescriptor descriptor = new Manifests().read(jar.getManifest());
            PluginVersions.parse(descriptor.getVersion());
            return descriptor;
        } catch (RuntimeException e) {
            throw new InputException(
                            at,
                            "this jar's plugin descriptor cannot be read: " + e.getMessage(),
                            "A version is written like 1.2.0.")
                    .causedBy(e);
        }
    }

    private void checkRequirement(Location at) {
        String constraint = PluginVersions.atLeastIfBare(descriptor.getRequires());
        if (!PluginVersions.RULES.checkVersionConstraint(Installation.version(), constraint)) {
            throw new InputException(
                    at,
                    "this plugin needs the SDK version " + constraint + ", and this Cordon has "
                            + Installation.version(),
                    "Use a newer Cordon, or a build of the plugin for this one.");
        }
    }

    /** PF4J's own reading of a file goes by its extension. */
    static final class Manifests extends ManifestPluginDescriptorFinder {
        PluginDescriptor read(Manifest manifest) {
            return createPluginDescriptor(manifest);
        }
    }
}
