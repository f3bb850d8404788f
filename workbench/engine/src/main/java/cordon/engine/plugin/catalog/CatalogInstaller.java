package cordon.engine.plugin.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.SizeLimit;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginManifest;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.PluginVersions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.PluginDependency;

/** Finds plugins in catalogs, and installs them with what they depend on. It reads each catalog once, and only when it must. */
public final class CatalogInstaller {
    private static final int MOST_PLUGINS = 100;

    private final PluginFolder folder;
    private final CatalogList list;
    private final Consumer<Problem> warnings;
    private final Map<Catalog, List<Release>> read = new HashMap<>();
    private final Map<Catalog, InputException> unread = new HashMap<>();

    public CatalogInstaller(Path home, Consumer<Problem> warnings) {
        this.folder = PluginFolder.in(home);
        this.list = new CatalogList(home);
        this.warnings = warnings;
    }

    public static boolean isAddress(String text) {
        return Sources.isAddress(text);
    }

    /** Returns, by id, the release of each plugin that would be installed, or else its newest, which needs a newer Cordon. */
    public List<Release> offers() throws IOException {
        Map<String, Catalog> origins = list.origins();
        return releases(Stream.concat(list.all().stream(), origins.values().stream())
                        .distinct()
                        .toList())
                .stream()
                .filter(release ->
                        origins.getOrDefault(release.id(), release.catalog()).equals(release.catalog()))
                .collect(Collectors.toMap(
                        Release::id,
                        release -> release,
                        BinaryOperator.maxBy(
                                Comparator.comparing(Release::runsHere).thenComparing(Release.BY_VERSION)),
                        TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    /** Returns the newer release of an installed plugin, if there is one that this Cordon can run. */
    public Optional<Release> updateOf(PluginJar installed) throws IOException {
        return releases(catalogsFor(installed.id(), Optional.empty())).stream()
                .filter(release ->
                        release.id().equals(installed.id()) && release.runsHere() && release.isNewerThan(installed))
                .max(Release.BY_VERSION);
    }

    /** Installs the newest release for each need, all or none. A release that is installed already is left alone. */
    public List<PluginJar> install(List<PluginNeed> needs, PluginRegistry inUse) throws IOException {
        Batch batch = new Batch(inUse);
        for (PluginNeed need : needs) {
            Release release = newest(need, catalogsFor(need.id(), need.from()));
            if (inUse.plugin(need.id())
                    .filter(jar -> PluginVersions.RULES.compareVersions(jar.version(), release.version()) == 0)
                    .isEmpty()) {
                batch.add(release);
            }
        }
        return batch.install();
    }

    /** Installs one release. */
    public List<PluginJar> install(Release release, PluginRegistry inUse) throws IOException {
        Batch batch = new Batch(inUse);
        batch.add(release);
        return batch.install();
    }

    /** Installs the jar at an address. What it depends on comes from the user's catalogs. */
    public List<PluginJar> install(String address, PluginRegistry inUse) throws IOException {
        Location at = Location.of(address);
        if (address.matches("(?i).*(\\.json|/)")) {
            throw new InputException(
                    at,
                    "this is the address of a catalog, not of a jar",
                    "Add it with `cordon plugins catalog add`, and then install a plugin by its id.");
        }
        Batch batch = new Batch(inUse);
        batch.add(
                PluginManifest.read(
                        folder.cache().keep(Sources.read(Sources.address(address, Path.of(""), at), SizeLimit.PLUGIN)),
                        at),
                Optional.empty());
        return batch.install();
    }

    /** A plugin stays with the catalog that it came from, so that another cannot take over its id. */
    private List<Catalog> catalogsFor(String id, Optional<Catalog> from) throws IOException {
        Optional<Catalog> only =
                from.isPresent() ? from : Optional.ofNullable(list.origins().get(id));
        return only.isPresent() ? List.of(only.get()) : list.all();
    }

    /** One catalog that cannot be read is a warning, unless none can. */
    private List<Release> releases(List<Catalog> catalogs) {
        for (Catalog catalog : catalogs) {
            try {
                if (!read.containsKey(catalog) && !unread.containsKey(catalog)) {
                    read.put(catalog, catalog.releases());
                }
            } catch (InputException failure) {
                unread.put(catalog, failure);
            }
        }
        List<Problem> failures = catalogs.stream()
                .flatMap(catalog -> Stream.ofNullable(unread.get(catalog)))
                .flatMap(failure -> failure.problems().stream())
                .toList();
        if (!catalogs.isEmpty() && unread.keySet().containsAll(catalogs)) {
            throw new InputException(failures);
        }
        failures.forEach(failure -> warnings.accept(Problem.warning(
                failure.location(), "this catalog is left out: " + failure.message(), failure.advice())));
        return catalogs.stream()
                .flatMap(catalog -> read.getOrDefault(catalog, List.of()).stream())
                .toList();
    }

    private Release newest(PluginNeed need, List<Catalog> catalogs) {
        List<Release> all = releases(catalogs);
        List<Release> named = all.stream()
                .filter(release -> release.id().equals(need.id()))
                .sorted(Release.BY_VERSION)
                .toList();
        if (named.isEmpty()) {
            throw new InputException(
                    need.location(),
                    "no catalog offers the plugin " + Wording.quote(need.id()),
                    catalogs.isEmpty()
                            ? "Cordon has no catalog of its own. Add one with `cordon plugins catalog add URL`, or name a jar."
                            : Suggestion.among(
                                    need.id(),
                                    all.stream().map(Release::id).distinct().toList()));
        }
        List<Release> wanted =
                named.stream().filter(release -> release.meets(need.versions())).toList();
        if (wanted.isEmpty()) {
            throw new InputException(
                    need.location(),
                    "no catalog offers " + need.title(),
                    "The versions on offer are "
                            + Wording.list(named.stream()
                                    .map(Release::version)
                                    .distinct()
                                    .toList()) + ".");
        }
        Release latest = wanted.get(wanted.size() - 1);
        return wanted.stream()
                .filter(Release::runsHere)
                .max(Release.BY_VERSION)
                .orElseThrow(() -> new InputException(
                        need.location(),
                        latest.id() + " " + latest.version() + " needs Cordon "
                                + PluginVersions.atLeastIfBare(latest.requires()) + ", and this is "
                                + Installation.version(),
                        "Use a newer Cordon."));
    }

    /** The jars of one installation, each checked, and none of them run. */
    private final class Batch {
        private final PluginRegistry inUse;
        private final Map<String, PluginManifest> jars = new LinkedHashMap<>();
        private final Deque<Map.Entry<PluginManifest, Optional<Catalog>>> unresolved = new ArrayDeque<>();
        private final List<Release> releases = new ArrayList<>();

        Batch(PluginRegistry inUse) {
            this.inUse = inUse;
        }

        void add(Release release) {
            URI url = release.catalog().resolve(release.url());
            Location at = Location.of(Sources.name(url));
            byte[] bytes = Sources.read(url, SizeLimit.PLUGIN);
            if (release.sha512().isEmpty()) {
                warnings.accept(Problem.warning(
                        at,
                        "the catalog gives no checksum for this, so a damaged copy may pass",
                        "Ask its owner to run `cordon plugins index`."));
            } else if (!checksum(release).equalsIgnoreCase(Sha512.of(bytes))) {
                throw new InputException(
                        at,
                        "this download's checksum differs from the SHA-512 in the catalog",
                        "None of it was run, and nothing was installed. Try again, or tell the catalog's owner.");
            }
            PluginManifest plugin = PluginManifest.read(folder.cache().keep(bytes), at);
            if (!plugin.id().equals(release.id())
                    || PluginVersions.RULES.compareVersions(plugin.descriptor().getVersion(), release.version()) != 0) {
                throw new InputException(
                        at,
                        "the catalog calls this " + Wording.quote(release.id() + " " + release.version())
                                + ", but it is "
                                + Wording.quote(
                                        plugin.id() + " " + plugin.descriptor().getVersion()),
                        "Nothing was installed. Tell the catalog's owner.");
            }
            releases.add(release);
            add(plugin, Optional.of(release.catalog()));
        }

        void add(PluginManifest plugin, Optional<Catalog> from) {
            jars.put(plugin.id(), plugin);
            unresolved.add(Map.entry(plugin, from));
            if (jars.size() > MOST_PLUGINS) {
                throw new InputException(
                        plugin.origin(),
                        "this needs more than " + MOST_PLUGINS + " other plugins",
                        "Nothing was installed.");
            }
        }

        /** As in pf4j-update, the checksum may be in a file of its own. */
        private String checksum(Release release) {
            String sum = release.sha512();
            return sum.equalsIgnoreCase(".sha512") || Sources.isAddress(sum)
                    ? new String(
                                    Sources.read(
                                            release.catalog()
                                                    .resolve(
                                                            Sources.isAddress(sum)
                                                                    ? sum
                                                                    : release.url()
                                                                                    .replaceFirst("\\.[^./]*$", "")
                                                                            + ".sha512"),
                                            SizeLimit.CATALOG),
                                    UTF_8)
                            .strip()
                            .split("\\s", -1)[0]
                    : sum;
        }

        List<PluginJar> install() throws IOException {
            while (!unresolved.isEmpty()) {
                Map.Entry<PluginManifest, Optional<Catalog>> next = unresolved.remove();
                for (PluginDependency dependency : next.getKey().descriptor().getDependencies()) {
                    PluginNeed need = new PluginNeed(
                            dependency.getPluginId(),
                            dependency.getPluginVersionSupport(),
                            Optional.empty(),
                            next.getKey().origin());
                    if (!dependency.isOptional() && !jars.containsKey(need.id()) && !need.isMetBy(inUse)) {
                        add(newest(
                                need,
                                Stream.concat(
                                                next.getValue().stream(),
                                                catalogsFor(need.id(), Optional.empty()).stream())
                                        .distinct()
                                        .toList()));
                    }
                }
            }
            if (jars.isEmpty()) {
                return List.of();
            }
            List<PluginJar> installed = folder.install(List.copyOf(jars.values()), inUse);
            list.noteOrigins(releases);
            return installed;
        }
    }
}
