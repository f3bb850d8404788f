package cordon.desktop.state;

import cordon.app.plugin.PluginWorkshop;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.StuckCalls;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.CatalogIndex;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.CatalogList;
import cordon.engine.plugin.catalog.PluginNeed;
import cordon.engine.plugin.catalog.Release;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.ModelAsGroovy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Installs and removes plugins for the window, one change after another, and loads them again whenever their files change. */
public final class PluginJobs {
    private static final int POLL = 1000;

    public final PluginFolder folder;
    /** The user's catalogs, once they have been asked for. */
    public final ObservableValue<List<Catalog>> catalogs = new ObservableValue<>(List.of());
    /** What the catalogs offer, once the user has had them read. */
    public final ObservableValue<Optional<List<Release>>> offers = new ObservableValue<>(Optional.empty());
    /** What is being done, or nothing. */
    public final ObservableValue<String> activity = new ObservableValue<>("");

    private final Workspace workspace;
    private final Path home;
    private final List<Path> added;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> Workspace.daemon(task, "plugins"));
    // Only that thread uses these, after the first loading.
    private String stamp = "";
    private PluginRegistry loaded = PluginRegistry.of();

    private interface Change {
        List<PluginJar> make(CatalogInstaller installer) throws IOException;
    }

    PluginJobs(Workspace workspace, Path home, List<Path> added) {
        this.workspace = workspace;
        this.home = home;
        this.added = added;
        this.folder = PluginFolder.in(home);
    }

    /** Loads the plugins for the first time, and watches them from then on. */
    PluginRegistry start() {
        StuckCalls.reportTo(problem -> workspace.events.execute(() -> workspace.say(Notice.line(problem))));
        PluginRegistry first = load();
        var unused = thread.scheduleWithFixedDelay(this::reloadIfChanged, POLL, POLL, TimeUnit.MILLISECONDS);
        return first;
    }

    void stop() {
        thread.shutdown();
    }

    /** Installs a jar, or a model's Groovy file. */
    public void install(Path file) {
        change("Installing " + file.getFileName(), "Not installed", installer -> {
            if (GroovyPlugin.isOne(file)) {
                workshop().checked(GroovyPlugin.read(file), Location.of(file), line -> {});
            }
            return List.of(folder.install(file, loaded));
        });
    }

    public void install(Release release) {
        change("Installing " + release.id(), "Not installed", installer -> installer.install(release, loaded));
    }

    public void install(List<PluginNeed> needs) {
        change(
                "Installing " + Wording.list(needs.stream().map(PluginNeed::id).toList()),
                "Not installed",
                installer -> installer.install(needs, loaded));
    }

    public void remove(PluginJar jar) {
        change("Removing " + jar.id(), "Not removed", installer -> {
            folder.remove(jar);
            return List.of();
        });
    }

    /** Reads the list of catalogs, and none of them. */
    public void listCatalogs() {
        workspace.inTurn("Your catalogs cannot be read", new CatalogList(home)::all, catalogs::set);
    }

    public void addCatalog(String address) {
        changeCatalogs(list -> list.add(Catalog.at(address, Path.of(""), Location.of("The catalog"))));
        search();
    }

    public void removeCatalog(Catalog catalog) {
        changeCatalogs(list -> list.remove(catalog));
        offers.set(offers.get()
                .map(all -> all.stream()
                        .filter(release -> !release.catalog().equals(catalog))
                        .toList()));
    }

    /** Reads the catalogs, which may be on the web. */
    public void search() {
        change("Reading the catalogs", "The catalogs were not read", installer -> {
            List<Release> found = installer.offers();
            workspace.events.execute(() -> offers.set(Optional.of(found)));
            return List.of();
        });
    }

    /** Packs a scenario's own model into a folder, and makes that folder a catalog. */
    public void share(ScenarioFile file, String id, String version, Path into, Consumer<Optional<Problem>> then) {
        thread.execute(() -> {
            try {
                Problems notes = new Problems();
                Path jar =
                        workshop().pack(ModelAsGroovy.of(file, id, version, notes), Location.of(id), into, line -> {});
                CatalogIndex.write(into, notes);
                workspace.events.execute(() -> {
                    then.accept(Optional.empty());
                    workspace.say("Wrote " + jar + ". Others can install that file, or add its folder as a catalog."
                            + notes.warnings().stream()
                                    .map(note -> "\n" + Notice.line(note))
                                    .collect(Collectors.joining()));
                });
            } catch (IOException | RuntimeException | LinkageError e) {
                workspace.events.execute(
                        () -> then.accept(Optional.of(Notice.problems(e, id).get(0))));
            }
        });
    }

    private interface CatalogChange {
        boolean make(CatalogList list) throws IOException;
    }

    private void changeCatalogs(CatalogChange change) {
        thread.execute(workspace.attempt(
                "Your catalogs were not changed", () -> change.make(new CatalogList(home)), changed -> listCatalogs()));
    }

    private PluginWorkshop workshop() {
        return new PluginWorkshop(loaded, folder.cache());
    }

    private void change(String doing, String failed, Change change) {
        activity.set(doing + "...");
        Set<String> remarks = new LinkedHashSet<>();
        thread.execute(workspace.attempt(
                failed,
                () -> {
                    try {
                        reloadIfChanged();
                        change.make(new CatalogInstaller(home, warning -> remarks.add(Notice.line(warning))))
                                .forEach(jar -> remarks.add("Installed " + jar.id() + " " + jar.version() + "."));
                        reloadIfChanged();
                        return remarks;
                    } finally {
                        workspace.events.execute(() -> activity.set(""));
                    }
                },
                said -> workspace.notice.set(
                        Optional.of(Notice.of(String.join("\n", said))).filter(notice -> !said.isEmpty()))));
    }

    private void reloadIfChanged() {
        if (!stamp.equals(stampNow())) {
            PluginRegistry fresh = load();
            workspace.events.execute(() -> workspace.registry.set(fresh));
        }
    }

    private PluginRegistry load() {
        stamp = stampNow();
        loaded = PluginRegistry.load(workspace.bundled, added, folder);
        return loaded;
    }

    private String stampNow() {
        return PluginFolder.stamp(
                Stream.concat(added.stream(), Stream.of(folder.folder())).toList());
    }
}
