package cordon.desktop.shell;

import cordon.charts.ChartPanels;
import cordon.desktop.results.MapTab;
import cordon.desktop.state.AnalysisJobs;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.engine.scenario.read.ScenarioFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks where a document's files should go, and has them written. */
final class ExportActions {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 600;

    private final Document document;
    private final OpenScenario open;
    private final Prompts prompts;
    private final Supplier<ChartView> chart;
    private final Supplier<Optional<MapTab.Animation>> map;

    ExportActions(
            OpenScenario open, Prompts prompts, Supplier<ChartView> chart, Supplier<Optional<MapTab.Animation>> map) {
        this.document = open.document;
        this.open = open;
        this.prompts = prompts;
        this.chart = chart;
        this.map = map;
    }

    /** Saves the scenario, under a name that is asked for if it needs one, and then does something. */
    void save(boolean anew, Runnable then) {
        if (anew || open.storage.needsName()) {
            prompts.save("Save the scenario", suggestion(".yaml")).ifPresent(file -> open.storage.saveAs(file, then));
        } else {
            open.storage.save(then);
        }
    }

    void chart(boolean svg) {
        if (chart.get().charts().isEmpty()) {
            document.say("There is no chart to export yet.");
            return;
        }
        Supplier<ChartPanels> panels = chart.get().zoomed();
        prompts.save("Export the chart", suggestion(svg ? ".svg" : ".png"))
                .ifPresent(file -> open.exports.write(file, out -> panels.get().export(out, svg, WIDTH, HEIGHT)));
    }

    void results() {
        afterAskingOfFit(() -> prompts.save("Export the results into a new folder", suggestion("-results"))
                .ifPresent(open.exports::results));
    }

    void forecasts(AnalysisJobs.Forecasts made) {
        prompts.save(
                        "Export the forecast's tables and report into a new folder",
                        suggestion(made.dates().isPresent() ? "-backtest" : "-forecast"))
                .ifPresent(folder -> open.exports.results(folder, made));
    }

    void report() {
        afterAskingOfFit(
                () -> prompts.save("Export the report", suggestion(".html")).ifPresent(open.exports::report));
    }

    /** A file does not show the bar which says that a fit's values are not in it. */
    private void afterAskingOfFit(Runnable export) {
        open.sections
                .unapplied
                .get()
                .ifPresentOrElse(
                        fit -> document.notice.set(Optional.of(Notice.of(
                                "The fit has not been applied, so the export would have the values from before it.",
                                new Notice.Choice("Apply and export", () -> {
                                    open.sections.apply(fit);
                                    export.run();
                                }),
                                new Notice.Choice("Export without the fit", export)))),
                        export);
    }

    void openReport() {
        prompts.save("Save the fit's report", suggestion("-fit.html")).ifPresent(file -> {
            open.analyses
                    .fit
                    .status
                    .get()
                    .result()
                    .flatMap(AnalysisJobs.FitProgress::done)
                    .ifPresent(fit -> open.exports.report(file, fit, browse(file)));
        });
    }

    void openStudyReport(boolean ofSearch) {
        prompts.save("Save the study's report", suggestion(ofSearch ? "-search.html" : "-sensitivity.html"))
                .ifPresent(file -> {
                    if (ofSearch) {
                        open.analyses
                                .search
                                .status
                                .get()
                                .result()
                                .ifPresent(found -> open.exports.report(file, found, browse(file)));
                    } else {
                        open.analyses
                                .sensitivity
                                .status
                                .get()
                                .result()
                                .ifPresent(found -> open.exports.report(file, found, browse(file)));
                    }
                });
    }

    void animation() {
        map.get()
                .ifPresentOrElse(
                        renderer -> prompts.save("Export the animation", suggestion(".gif"))
                                .ifPresent(file -> open.exports.write(file, renderer::export)),
                        () -> document.say(
                                "The animation is that of the Map tab. Open that first, for regions or a model on a grid or a network."));
    }

    private Path suggestion(String ending) {
        String name = ScenarioFile.stem(document.path()) + ending;
        return document.path().startsWith(document.workspace.examples)
                ? Path.of(name).toAbsolutePath()
                : document.path().resolveSibling(name);
    }

    private Runnable browse(Path page) {
        return () -> document.workspace.aside("The report", () -> prompts.browse(page.toUri()), shown -> {});
    }
}
