package cordon.engine.plugin.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.output.JsonFile;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginManifest;
import cordon.engine.plugin.PluginVersions;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.pf4j.PluginDescriptor;

/** Writes the {@code plugins.json} of a folder of jars. It runs none of their code. */
public final class CatalogIndex {
    private CatalogIndex() {}

    /** Writes it whole or not at all, and returns the jars, by id and version. A jar that is no plugin is left out, with a warning. */
    public static List<PluginManifest> write(Path folder, Problems problems) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    Location.of(folder), "there is no such folder", "Name the folder that holds the jars.");
        }
        Map<String, NavigableMap<ModuleDescriptor.Version, PluginManifest>> plugins = new TreeMap<>();
        for (Path jar : new PluginFolder(folder).jars()) {
            try {
                PluginManifest plugin = PluginManifest.ofAnyVersion(jar, Location.of(jar));
                PluginManifest twin = plugins.computeIfAbsent(plugin.id(), id -> new TreeMap<>())
                        .putIfAbsent(plugin.version(), plugin);
                if (twin != null && Files.mismatch(twin.jar(), jar) >= 0) {
                    problems.error(
                            Location.of(jar),
                            twin.jar().getFileName() + " is version "
                                    + plugin.descriptor().getVersion() + " of " + plugin.id() + " too, and differs",
                            "Remove one, or give it a version of its own.");
                }
            } catch (InputException noPlugin) {
                problems.warn(
                        Location.of(jar),
                        "this is left out: " + noPlugin.problems().get(0).message(),
                        noPlugin.problems().get(0).advice());
            }
        }
        problems.throwIfErrors();
        if (plugins.isEmpty()) {
            problems.warn(
                    Location.of(folder),
                    "this folder holds no plugin, so its catalog is empty",
                    "`cordon plugins pack FILE --out DIR` puts one there.");
        }
        List<Map<String, Object>> entries = new ArrayList<>();
        for (NavigableMap<ModuleDescriptor.Version, PluginManifest> versions : plugins.values()) {
            entries.add(entry(versions));
        }
        Path unfinished = folder.resolve("." + UUID.randomUUID() + ".new");
        try {
            JsonFile.write(Files.newOutputStream(unfinished), entries);
            Files.move(
                    unfinished,
                    folder.resolve(Catalog.FILE),
                    StandardCopyOption.ATOMIC_MOVE,
                    StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(unfinished);
        }
        return plugins.values().stream()
                .flatMap(versions -> versions.values().stream())
                .toList();
    }

    private static Map<String, Object> entry(NavigableMap<ModuleDescriptor.Version, PluginManifest> versions)
            throws IOException {
        PluginDescriptor newest = versions.lastEntry().getValue().descriptor();
        List<Map<String, Object>> releases = new ArrayList<>();
        for (PluginManifest plugin : versions.values()) {
            Map<String, Object> release = new LinkedHashMap<>();
            release.put("version", plugin.descriptor().getVersion());
            release.put(
                    "date",
                    LocalDate.ofInstant(Files.getLastModifiedTime(plugin.jar()).toInstant(), ZoneOffset.UTC)
                            .toString());
            release.put(
                    "requires", PluginVersions.atLeastIfBare(plugin.descriptor().getRequires()));
            release.put(
                    "url",
                    URLEncoder.encode(String.valueOf(plugin.jar().getFileName()), UTF_8)
                            .replace("+", "%20"));
            release.put("sha512sum", Sha512.of(Files.readAllBytes(plugin.jar())));
            releases.add(release);
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("id", newest.getPluginId());
        entry.put("description", Objects.toString(newest.getPluginDescription(), ""));
        Optional.ofNullable(newest.getProvider()).ifPresent(provider -> entry.put("provider", provider));
        entry.put("releases", releases);
        return entry;
    }
}
