package cordon.desktop.shell;

import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.analyses.FitView;
import cordon.desktop.analyses.ForecastView;
import cordon.desktop.analyses.StudyView;
import cordon.desktop.data.DataView;
import cordon.desktop.data.PeopleSheets;
import cordon.desktop.data.RegionSheets;
import cordon.desktop.edit.ScriptSnippet;
import cordon.desktop.editor.ScriptsView;
import cordon.desktop.editor.TextEditor;
import cordon.desktop.model.ModelView;
import cordon.desktop.results.CompareView;
import cordon.desktop.results.CurvesView;
import cordon.desktop.results.MapTab;
import cordon.desktop.results.TableView;
import cordon.desktop.setup.SetupView;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.LazyTabs;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Download;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.PluginNeed;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.Dimension;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import net.miginfocom.swing.MigLayout;

/** One scenario: its inputs on the left, its results on the right, and its problems below. */
final class DocumentView {
    private static final int EDITOR_WIDTH = 640;
    // Making the form would hold the first chart up, so the form waits for that, but no more milliseconds than these.
    private static final int CHART_HEAD_START = 500;

    final Document document;
    final OpenScenario open;
    final ExportActions exports;
    final SheetHost sheets;
    final PeopleSheets tables;
    final RegionSheets regions;
    final JPanel panel = new JPanel(
            new MigLayout("insets 0, fill, wrap, gap 0, hidemode 2", "[grow, fill]", "[][][][grow, fill][]"));

    private final Prompts prompts;
    private final LazyTabs inputs = new LazyTabs("Inputs");
    private final LazyTabs outputs = new LazyTabs("Results");
    private final LazyTabs.Tab<TextEditor> yaml;
    private final LazyTabs.Tab<ScriptsView> scripts;
    private final LazyTabs.Tab<CurvesView> curves;
    private final LazyTabs.Tab<CompareView> compare;
    private final LazyTabs.Tab<DataView> data;
    private final LazyTabs.Tab<FitView> fit;
    private final LazyTabs.Tab<ForecastView> forecast;
    private final LazyTabs.Tab<StudyView> study;
    private final JSplitPane split;
    private final NoticeBar question = new NoticeBar();
    private final NoticeBar reminder = new NoticeBar();
    private final CompletableFuture<Boolean> charted = new CompletableFuture<>();
    private Path folder;
    private boolean declined;
    private boolean editing;

    DocumentView(OpenScenario open, Prompts prompts) {
        this.open = open;
        this.document = open.document;
        this.prompts = prompts;
        folder = document.path();
        sheets = new SheetHost(inputs.pane);
        tables = new PeopleSheets(open, sheets, this::pickTables);
        regions = new RegionSheets(open, sheets, this::pickTables);
        inputs.add("Setup", () -> new SetupView(open, sheets, this::pickTables), view -> view.panel, () -> true)
                .after(() -> charted);
        yaml = inputs.add("YAML", () -> new TextEditor(document, document::path, false), view -> view.panel, () -> true)
                .after(() -> CompletableFuture.runAsync(TextEditor::prepare));
        scripts = inputs.add("Scripts", () -> new ScriptsView(document, open.edits), view -> view.panel, () -> true)
                .after(() -> CompletableFuture.runAsync(TextEditor::prepare));
        curves = outputs.add("Curves", this::makeCurves, view -> view.panel, () -> true);
        compare = outputs.add(
                "Compare",
                () -> new CompareView(document, open.edits),
                view -> view.panel,
                () -> has(file -> file.variants().size() > 1) || open.edits.hasChanges());
        LazyTabs.Tab<MapTab> map = outputs.add(
                "Map",
                () -> new MapTab(open),
                view -> view.panel,
                () -> document.state.get().hasMap());
        exports = new ExportActions(
                open, prompts, this::chart, () -> map.ifBuilt().flatMap(MapTab::animation));
        outputs.add("Table", () -> new TableView(document), view -> view.panel, () -> true);
        outputs.add(
                "Model",
                () -> new ModelView(
                        open,
                        sheets,
                        near -> prompts.open("Choose a folder for the plugin", near, FileKind.FOLDER, false).stream()
                                .findFirst()),
                view -> view.panel,
                () -> true);
        data = outputs.add(
                "Data",
                () -> new DataView(open, this::pickTables, () -> show("Curves")),
                view -> view.panel,
                this::hasTable);
        fit = outputs.add(
                "Fit",
                () -> new FitView(open, exports::openReport, this::pickData),
                view -> view.panel,
                () -> has(file -> file.yaml().has("observations")));
        forecast = outputs.add(
                "Forecast",
                () -> new ForecastView(open, exports::forecasts),
                view -> view.panel,
                () -> has(file -> file.yaml().has("observations")));
        study = outputs.add(
                "Study", () -> new StudyView(open, exports::openStudyReport), view -> view.panel, () -> true);
        sheets.panel.setMinimumSize(new Dimension(UIScale.scale(280), 0));
        outputs.pane.setMinimumSize(new Dimension(UIScale.scale(350), 0));
        split = Widgets.named(
                new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, sheets.panel, outputs.pane), "Inputs and results");
        split.setDividerLocation(divider());
        split.addPropertyChangeListener(JSplitPane.DIVIDER_LOCATION_PROPERTY, event -> {
            if (split.getDividerLocation() != divider()) {
                document.workspace.settings.note(dividerKey(), split.getDividerLocation());
            }
        });
        inputs.pane.addChangeListener(event -> makeRoom());
        outputs.pane.addChangeListener(event -> remind());
        panel.add(question.panel, "wmin 0");
        panel.add(reminder.panel, "wmin 0");
        panel.add(NoticeBar.of(document.notice).panel, "wmin 0");
        panel.add(split, "wmin 0, h 0:0:");
        panel.add(
                new ProblemsView(open, this::goTo, () -> PluginsView.install(document.workspace, prompts), this::locate)
                        .panel,
                "wmin 0");
        inputs.arrange();
        document.state.listen(state -> {
            outputs.arrange();
            makeRoom();
        });
        document.state.listen(this::limitWaitForChart);
        document.state.listen(this::ask);
        open.sections.unapplied.listen(waiting -> remind());
    }

    /** Shows the tab that has this title. */
    void show(String tab) {
        if (inputs.show(tab)) {
            sheets.close();
        }
        outputs.show(tab);
    }

    /** Shows the fit, and starts it if the scenario has data. */
    void fit() {
        show("Fit");
        fit.view().start();
    }

    void forecast() {
        show("Forecast");
        forecast.view().start(false);
    }

    void pickData() {
        pickTables("Choose a table of cases, admissions or deaths", false).forEach(this::addData);
    }

    void pickMap() {
        prompts.open("Choose a map of the regions", folder, FileKind.MAP, false).forEach(this::addMap);
    }

    void addMap(Path file) {
        regions.map(file, () -> show("Map"));
    }

    void addData(Path file) {
        show("Data");
        data.view().add(file);
    }

    /** Asks what some tables are that have been dropped on it. */
    void offer(List<Path> files) {

        boolean regional = has(file -> file.baseline().strata().hasRegions());
        Notice.Choice contacts = new Notice.Choice("Contacts", () -> tables.contacts(files));
        Notice.Choice cancel = new Notice.Choice("Cancel", () -> {});
        document.notice.set(Optional.of(
                files.size() > 1
                        ? Notice.of(
                                "Do these " + files.size() + " files hold contacts, one for each setting?",
                                contacts,
                                cancel)
                        : Notice.of(
                                "What does " + files.get(0).getFileName() + " hold?",
                                new Notice.Choice("Cases or other data", () -> addData(files.get(0))),
                                new Notice.Choice("A population", () -> tables.population(files.get(0))),
                                regional
                                        ? new Notice.Choice("Commuters", () -> regions.commuting(files.get(0)))
                                        : new Notice.Choice("Regions", () -> regions.people(files.get(0))),
                                contacts,
                                cancel)));
    }

    void addPolicy(ScriptSnippet kind) {
        show("Curves");
        curves.view().timeline.add(kind, OptionalInt.empty());
    }

    /** Opens the search in the text that is shown, or else in the YAML. */
    void find() {
        boolean script =
                inputs.selectedTitle().equals("Scripts") && !document.scripts().isEmpty();
        show(script ? "Scripts" : "YAML");
        (script ? scripts.view().editor : yaml.view()).find();
    }

    boolean isBusy() {
        return (document.state.get().phase() == DocumentState.Phase.RUNNING
                        && !document.state.get().quick())
                || open.jobs().stream().anyMatch(BackgroundJob::isRunning);
    }

    void stop() {
        document.stop();
        open.jobs().forEach(BackgroundJob::stop);
    }

    private CurvesView makeCurves() {
        CurvesView view = new CurvesView(open, sheets, this::goTo);
        view.chart.addPropertyChangeListener("picture", event -> charted.complete(true));
        return view;
    }

    private void limitWaitForChart(DocumentState state) {
        if (state.phase() != DocumentState.Phase.RUNNING && state.results().isEmpty()) {
            charted.complete(false);
        } else if (state.file().isPresent()) {
            var unused = charted.completeOnTimeout(false, CHART_HEAD_START, TimeUnit.MILLISECONDS);
        }
    }

    private boolean has(Predicate<ScenarioFile> test) {
        return document.state.get().file().filter(test).isPresent();
    }

    private boolean hasTable() {
        return data.ifBuilt().filter(DataView::isPending).isPresent()
                || has(file -> file.yaml().itemsAt("observations").stream()
                        .anyMatch(entry -> entry instanceof Mapping keys && keys.has("file")));
    }

    ChartView chart() {
        return switch (outputs.selectedTitle()) {
            case "Compare" -> compare.view().chart;
            case "Data" -> data.view().chart;
            case "Fit" -> fit.view().chart;
            case "Forecast" -> forecast.view().chart;
            case "Study" -> study.view().chart();
            default -> curves.view().chart;
        };
    }

    private List<Path> pickTables(String title, boolean several) {
        List<Path> picked = prompts.open(title, folder, FileKind.TABLE, several);
        folder = picked.stream().findFirst().orElse(folder);
        return picked;
    }

    private void locate(Problem missing) {
        prompts.open("Locate " + missing.location().stretch(), folder, FileKind.ANY, false)
                .forEach(file -> open.edits.locate(missing.location(), file));
    }

    /** A text gets room for 80 columns, and the form gives that back. */
    private void makeRoom() {
        boolean text = inputs.selectedTitle().equals("YAML")
                || (inputs.selectedTitle().equals("Scripts")
                        && !document.scripts().isEmpty());
        if (text != editing) {
            editing = text;
            split.setDividerLocation(divider());
        }
    }

    private String dividerKey() {
        return editing ? "editor" : "divider";
    }

    private int divider() {
        int wanted = document.workspace.settings.number(dividerKey(), UIScale.scale(editing ? EDITOR_WIDTH : 380));
        return split.getWidth() == 0 ? wanted : Math.min(wanted, split.getMaximumDividerLocation());
    }

    /** Says, on the other tabs, that they do not yet show a fit's values. */
    private void remind() {
        reminder.show(open.sections
                .unapplied
                .get()
                .filter(waiting -> !outputs.selectedTitle().equals("Fit"))
                .map(waiting -> Notice.of(
                        "The fit has ended. These results do not have its values yet.",
                        new Notice.Choice("Apply the fit", () -> open.sections.apply(waiting)),
                        new Notice.Choice("Keep my values", () -> open.sections.unapplied.set(Optional.empty())))));
    }

    private void goTo(Location at) {
        Optional<Path> script = document.scripts().stream()
                .filter(file -> file.toString().equals(at.file()))
                .findFirst();
        if (script.isPresent()) {
            show("Scripts");
            scripts.view().select(script.get());
            scripts.view().editor.goTo(at.line());
        } else if (at.file().equals(document.path().toString())) {
            show("YAML");
            yaml.view().goTo(at.line());
        }
    }

    private void ask(DocumentState state) {
        if (state.phase() == DocumentState.Phase.RUNNING) {
            return;
        }
        List<PluginNeed> needs = document.missingPlugins();
        if (state.file().isEmpty() && state.phase() == DocumentState.Phase.FAILED) {
            show("YAML");
        }
        List<Download> downloads = state.file()
                .map(ScenarioFile::downloads)
                .filter(missing -> !declined)
                .orElse(List.of());
        Optional<Notice> notice = Optional.empty();
        if (!needs.isEmpty()) {
            notice = Optional.of(Notice.of(
                    "This scenario needs "
                            + Wording.list(needs.stream()
                                    .map(need -> "the plugin " + need.title() + " from "
                                            + need.from().map(Catalog::toString).orElse("your catalogs"))
                                    .toList())
                            + ". Fetch and install that, with any plugins that it depends on? A plugin is a program with all your rights.",
                    new Notice.Choice("Install", () -> document.workspace.plugins.install(needs))));
        } else if (!state.untrusted().isEmpty()) {
            notice = Optional.of(Notice.of(
                    "This scenario wants to run "
                            + Wording.list(state.untrusted().stream()
                                    .map(script -> new File(script.name()).getName())
                                    .toList())
                            + ". A script is a program with all your rights, so read it first.",
                    new Notice.Choice("Trust and run", document::trustAndRun)));
        } else if (!downloads.isEmpty()) {
            notice = Optional.of(Notice.of(
                    "The observations are not on this computer. Download "
                            + Wording.list(downloads.stream()
                                    .map(download -> download.url().toString())
                                    .toList()) + "?",
                    new Notice.Choice("Download", document::download),
                    new Notice.Choice("Not now", () -> {
                        declined = true;
                        question.show(Optional.empty());
                    })));
        }
        if (!notice.map(Notice::text).equals(question.text())) {
            question.show(notice);
            state.untrusted().stream().findFirst().ifPresent(script -> {
                show("Scripts");
                scripts.view().select(Path.of(script.name()));
            });
        }
    }
}
