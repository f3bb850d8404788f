package cordon.desktop.shell;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.analyses.FitView;
import cordon.desktop.analyses.StudyView;
import cordon.desktop.editor.ScriptsView;
import cordon.desktop.editor.TextEditor;
import cordon.desktop.results.CompareView;
import cordon.desktop.results.CurvesView;
import cordon.desktop.results.MapView;
import cordon.desktop.results.ModelView;
import cordon.desktop.results.TableView;
import cordon.desktop.setup.SetupView;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.state.WindowSettings;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Download;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import net.miginfocom.swing.MigLayout;

/** One scenario's tab: what goes in on the left, what comes out on the right, and its problems below. */
final class DocumentView {
    final Document document;
    final OpenScenario open;
    final ExportActions exports;
    final JPanel panel =
            new JPanel(new MigLayout("insets 0, fill, wrap, gap 0, hidemode 2", "[grow, fill]", "[][][grow, fill][]"));
    private final JTabbedPane inputs = Widgets.named(new JTabbedPane(), "Inputs");
    private final JTabbedPane outputs = Widgets.named(new JTabbedPane(), "Results");
    private final TextEditor yaml;
    private final ScriptsView scripts;
    private final NoticeBar question = new NoticeBar();
    private boolean declined;

    DocumentView(OpenScenario open, Prompts prompts) {
        this.open = open;
        this.document = open.document;
        yaml = new TextEditor(document, document::path, false);
        scripts = new ScriptsView(document, open.edits);
        CurvesView curves = new CurvesView(document);
        CompareView compare = new CompareView(document, open.edits);
        MapView map = new MapView(open);
        AtomicReference<Map<Component, Supplier<ChartView>>> charts = new AtomicReference<>(Map.of());
        exports = new ExportActions(
                open,
                prompts,
                () -> requireNonNull(charts.get())
                        .getOrDefault(outputs.getSelectedComponent(), () -> curves.chart)
                        .get(),
                map::renderer);
        FitView fit = new FitView(open, exports::openReport);
        StudyView study = new StudyView(open, exports::openStudyReport);
        charts.set(Map.of(compare.panel, () -> compare.chart, fit.panel, () -> fit.chart, study.panel, study::chart));
        inputs.addTab("Setup", new SetupView(document, open.edits).panel);
        inputs.addTab("YAML", yaml.scroll);
        inputs.addTab("Scripts", scripts.panel);
        outputs.addTab("Curves", curves.panel);
        outputs.addTab("Compare", compare.panel);
        outputs.addTab("Map", map.panel);
        outputs.addTab("Table", new TableView(document).panel);
        outputs.addTab("Model", new ModelView(open).panel);
        outputs.addTab("Fit", fit.panel);
        outputs.addTab("Study", study.panel);
        inputs.setMinimumSize(new Dimension(UIScale.scale(280), 0));
        outputs.setMinimumSize(new Dimension(UIScale.scale(480), 0));
        JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, inputs, outputs);
        WindowSettings settings = document.workspace.settings;
        split.setDividerLocation(settings.number("divider", UIScale.scale(410)));
        split.addPropertyChangeListener(
                JSplitPane.DIVIDER_LOCATION_PROPERTY, event -> settings.note("divider", split.getDividerLocation()));
        panel.add(question.panel, "wmin 0");
        panel.add(NoticeBar.of(document.notice).panel, "wmin 0");
        panel.add(split, "wmin 0, h 0:0:");
        panel.add(
                new ProblemsView(open, this::goTo, () -> PluginsView.install(document.workspace, prompts)).panel,
                "wmin 0");
        document.state.listen(this::ask);
    }

    /** Brings a tab on either side to the front. */
    void show(String tab) {
        Stream.of(inputs, outputs)
                .filter(side -> side.indexOfTab(tab) >= 0)
                .forEach(side -> side.setSelectedIndex(side.indexOfTab(tab)));
    }

    void fit() {
        show("Fit");
        if (!open.analyses.fit.isRunning()
                && document.state
                        .get()
                        .file()
                        .filter(file -> file.baseline().source().has("fit"))
                        .isPresent()) {
            open.analyses.startFit();
        }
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

    private void goTo(Location at) {
        Optional<Path> script = document.scripts().stream()
                .filter(file -> file.toString().equals(at.file()))
                .findFirst();
        if (script.isPresent()) {
            show("Scripts");
            scripts.select(script.get());
            scripts.editor.goTo(at.line());
        } else if (at.file().equals(document.path().toString())) {
            show("YAML");
            yaml.goTo(at.line());
        }
    }

    private void ask(DocumentState state) {
        if (state.phase() == DocumentState.Phase.RUNNING) {
            return;
        }
        if (state.file().isEmpty() && state.phase() == DocumentState.Phase.FAILED) {
            show("YAML");
        }
        List<Download> downloads = state.file()
                .map(ScenarioFile::downloads)
                .filter(missing -> !declined)
                .orElse(List.of());
        Optional<Notice> notice = Optional.empty();
        if (!state.untrusted().isEmpty()) {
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
                scripts.select(Path.of(script.name()));
            });
        }
    }
}
