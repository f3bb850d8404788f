package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginManifest;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.CatalogIndex;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins catalog}, and the other commands that read or write catalogs. */
@Command(
        name = "catalog",
        description = "Keep your list of catalogs: folders or web addresses that offer plugins.",
        sortOptions = false,
        abbreviateSynopsis = true,
        subcommands = {CatalogCommands.Add.class, CatalogCommands.Listing.class, CatalogCommands.Remove.class})
final class CatalogCommands extends PluginHomeCommand {
    private static final String NONE = "You have no catalog. Add one with: cordon plugins catalog add URL";
    private static final int LONGEST_DESCRIPTION = 70;

    @Override
    void work(Terminal terminal) throws IOException {
        list(terminal);
    }

    private static void list(Terminal terminal) throws IOException {
        List<Catalog> all = catalogs().all();
        all.forEach(catalog -> terminal.say(catalog.toString()));
        catalogs().origins().forEach((id, catalog) -> {
            if (!all.contains(catalog)) {
                terminal.say(catalog + "  (only for updates of " + id + ")");
            }
        });
        if (all.isEmpty()) {
            terminal.say(NONE);
        }
    }

    private static Catalog at(String address) {
        return Catalog.at(address, Path.of(""), Location.of("cordon plugins catalog"));
    }

    @Command(name = "list", description = "List your catalogs.", sortOptions = false, abbreviateSynopsis = true)
    static final class Listing extends PluginHomeCommand {
        @Override
        void work(Terminal terminal) throws IOException {
            list(terminal);
        }
    }

    @Command(
            name = "add",
            description = "Add a catalog. It is read when you search, install or update.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Add extends PluginHomeCommand {
        @Parameters(paramLabel = "URL", description = "The address or the path of a plugins.json, or of its folder.")
        private String address = "";

        @Override
        void work(Terminal terminal) throws IOException {
            Catalog catalog = at(address);
            terminal.say(
                    catalogs().add(catalog)
                            ? "Added " + catalog + ". `cordon plugins search` lists what it offers."
                            : "You have " + catalog + " already.");
            terminal.warn(catalog.absence().stream().toList());
        }
    }

    @Command(
            name = "remove",
            description = "Remove a catalog. What was installed from it stays.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Remove extends PluginHomeCommand {
        @Parameters(paramLabel = "URL", description = "The catalog, as it was added or listed.")
        private String address = "";

        @Override
        void work(Terminal terminal) throws IOException {
            if (!catalogs().remove(at(address))) {
                throw new InputException(
                        Location.of("cordon plugins catalog remove"),
                        "you have no catalog " + at(address),
                        Suggestion.among(
                                at(address).toString(),
                                catalogs().all().stream().map(Catalog::toString).toList()));
            }
            terminal.say("Removed " + at(address));
        }
    }

    @Command(
            name = "search",
            description = "List what your catalogs offer, and what is installed or has an update.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Search extends PluginHomeCommand {
        @Parameters(arity = "0..1", paramLabel = "WORD", description = "A word of the id or the description.")
        private String word = "";

        @Override
        void work(Terminal terminal) throws IOException {
            PluginRegistry inUse = registry();
            List<List<String>> rows = installer(terminal).offers().stream()
                    .filter(release -> release.mentions(word))
                    .map(release -> List.of(
                            release.id(),
                            release.version(),
                            release.standing(inUse),
                            release.description().replaceFirst("^(.{" + LONGEST_DESCRIPTION + "}).{4,}", "$1...")))
                    .toList();
            if (rows.isEmpty()) {
                terminal.say(
                        catalogs().all().isEmpty()
                                ? NONE
                                : "Your catalogs offer nothing"
                                        + (word.isEmpty() ? "." : " with " + Wording.quote(word) + "."));
            } else {
                terminal.table(
                        "l",
                        Stream.concat(Stream.of(List.of("Plugin", "Version", "Here", "Description")), rows.stream())
                                .toList());
            }
        }
    }

    @Command(
            name = "update",
            description = "Install the newest release of one installed plugin, or of all.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Update extends PluginHomeCommand {
        @Parameters(arity = "0..1", paramLabel = "ID", description = "The plugin. Default: all that are installed.")
        private @Nullable String id;

        @Override
        void work(Terminal terminal) throws IOException {
            CatalogInstaller installer = installer(terminal);
            PluginRegistry first = registry();
            // One that depends on others goes first, since it brings the versions of them that it needs.
            List<String> ids = (id == null
                            ? first.jars().stream().filter(own()::holds)
                            : installedAs(id, first, "update").stream())
                    .filter(jar -> !jar.version().isEmpty())
                    .sorted(Comparator.comparingInt(
                            jar -> -first.withDependencies(List.of(jar.id())).size()))
                    .map(PluginJar::id)
                    .distinct()
                    .toList();
            Problems failures = new Problems();
            PluginRegistry inUse = first;
            for (String each : ids) {
                try {
                    Optional<Release> newer = installer.updateOf(
                            installedAs(each, inUse, "update").get(0));
                    if (newer.isPresent()) {
                        report(installer.install(newer.get(), inUse), inUse, terminal);
                        inUse = registry();
                    }
                } catch (InputException failure) {
                    failure.problems().forEach(failures::add);
                }
            }
            failures.throwIfErrors();
            if (inUse.equals(first)) {
                terminal.say(
                        catalogs().all().isEmpty() && catalogs().origins().isEmpty()
                                ? NONE
                                : "No catalog offers a newer release.");
            }
        }
    }

    @Command(
            name = "index",
            description = "Write DIR/plugins.json, which makes a folder of jars a catalog.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Index extends Subcommand {
        @Parameters(paramLabel = "DIR", description = "The folder that holds the jars.")
        private Path folder = Path.of("");

        @Override
        int execute(Terminal terminal) {
            if (out().isPresent()) {
                terminal.warn(List.of(Problem.note(Location.of("--out"), "a catalog is written beside its jars")));
            }
            Problems problems = new Problems();
            try {
                List<PluginManifest> plugins = CatalogIndex.write(folder, problems);
                terminal.warn(problems.warnings());
                terminal.table(
                        "l",
                        plugins.stream()
                                .map(plugin -> List.of(
                                        plugin.id(),
                                        plugin.descriptor().getVersion(),
                                        String.valueOf(plugin.jar().getFileName())))
                                .toList());
            } catch (IOException e) {
                throw new InputException(Location.of(folder), "cannot write the catalog here: " + Wording.reason(e), "")
                        .causedBy(e);
            }
            terminal.say("Wrote " + Wording.path(folder.resolve(Catalog.FILE))
                    + ". Share that folder, or put it on a web host.");
            return 0;
        }
    }
}
