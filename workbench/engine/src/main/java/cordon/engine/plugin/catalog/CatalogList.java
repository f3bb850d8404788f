package cordon.engine.plugin.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** The user's catalogs, and the one that each installed plugin came from. They are kept in two files under the user's home for Cordon. */
public record CatalogList(Path home) {
    private static final String CATALOGS = "catalogs.txt";
    private static final String ORIGINS = "plugin-origins.txt";

    public List<Catalog> all() throws IOException {
        return lines(CATALOGS).stream()
                .map(line -> catalog(line, CATALOGS))
                .distinct()
                .toList();
    }

    /** Returns whether it is new. */
    public boolean add(Catalog catalog) throws IOException {
        boolean fresh = !all().contains(catalog);
        if (fresh) {
            write(
                    CATALOGS,
                    Stream.concat(
                            lines(CATALOGS).stream(), Stream.of(catalog.index().toString())));
        }
        return fresh;
    }

    /** Returns whether it was there. No update comes from it any more. */
    public boolean remove(Catalog catalog) throws IOException {
        boolean known = all().contains(catalog) || origins().containsValue(catalog);
        if (known) {
            write(
                    CATALOGS,
                    lines(CATALOGS).stream()
                            .filter(line -> !catalog(line, CATALOGS).equals(catalog)));
            write(ORIGINS, lines(ORIGINS).stream().filter(line -> !line.startsWith(catalog.index() + " ")));
        }
        return known;
    }

    /** Returns, by plugin, the catalog that it was installed from. */
    public Map<String, Catalog> origins() throws IOException {
        Map<String, Catalog> origins = new TreeMap<>();
        for (String line : lines(ORIGINS)) {
            origins.put(line.substring(line.indexOf(' ') + 1), catalog(line.replaceFirst(" .*", ""), ORIGINS));
        }
        return origins;
    }

    void noteOrigins(List<Release> installed) throws IOException {
        Map<String, Catalog> origins = origins();
        installed.forEach(release -> origins.put(release.id(), release.catalog()));
        write(
                ORIGINS,
                origins.entrySet().stream().map(origin -> origin.getValue().index() + " " + origin.getKey()));
    }

    private Catalog catalog(String line, String file) {
        return Catalog.at(line, home, Location.of(home.resolve(file)));
    }

    private List<String> lines(String file) throws IOException {
        return Files.exists(home.resolve(file))
                ? new String(Files.readAllBytes(home.resolve(file)), UTF_8)
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .toList()
                : List.of();
    }

    private void write(String file, Stream<String> lines) throws IOException {
        Files.createDirectories(home);
        Path unfinished = Files.write(home.resolve("." + UUID.randomUUID() + ".new"), lines.toList());
        Files.move(unfinished, home.resolve(file), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
}
