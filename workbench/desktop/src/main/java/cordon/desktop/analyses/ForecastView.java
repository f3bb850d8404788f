package cordon.desktop.analyses;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastSettings;
import cordon.charts.ForecastCharts;
import cordon.desktop.edit.ForecastEdits;
import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.state.AnalysisJobs;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.ValueField;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.ForecastFormat;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** Forecasts the observed series, and backtests that. */
public final class ForecastView {
    private static final String AS_OF = "As of";

    public final JPanel panel = Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 3", "[grow, fill]", "");
    public final ChartView chart = new ChartView("Forecast chart");

    private final OpenScenario open;
    private final JButton start = Widgets.named(Widgets.button("Forecast", () -> start(false)), "Start the forecast");
    private final JButton backtest = Widgets.button("Backtest", () -> start(true));
    private final JButton stop;
    private final JButton export;
    private final JButton drift;
    private final ValueField horizon;
    private final JTextField asOf = Widgets.named(new JTextField(8), AS_OF);
    private final LabelledComboBox place = new LabelledComboBox("Place", () -> {});
    private final LabelledComboBox shown = new LabelledComboBox("Show", this::update);
    private final JTextArea verdict = Widgets.named(Widgets.paragraph(""), "Forecast's verdict");
    private final JTextArea advice = Widgets.named(Widgets.help(""), "Forecast's advice");
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Forecast table", 2);
    private final JScrollPane scroll = Widgets.scrolled(table);
    private List<String> places = List.of();
    private List<Object> drawn = List.of();

    public ForecastView(OpenScenario open, Consumer<AnalysisJobs.Forecasts> exporter) {
        this.open = open;
        stop = Widgets.button("Stop the forecast", open.analyses.forecast::stop);
        export = Widgets.named(
                Widgets.button(
                        "Export...",
                        () -> open.analyses.forecast.status.get().result().ifPresent(exporter)),
                "Export the forecast");
        drift = Widgets.button("Let transmission drift", () -> {
            open.edits.performOrSay(ForecastEdits::suggest);
            start(false);
        });
        horizon = new ValueField(
                ForecastEdits.HORIZON,
                (before, typed) -> open.edits
                        .perform(draft -> ForecastEdits.setHorizon(draft, typed))
                        .map(Notice::reason));
        horizon.field.setColumns(3);
        asOf.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "the latest");
        asOf.addActionListener(event -> start(false));
        start.putClientProperty(FlatClientProperties.STYLE, Widgets.MAIN_BUTTON);
        backtest.setToolTipText("Forecast from past dates, and score that against what happened");

        JPanel buttons = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        Stream.of(start, backtest, stop, drift, export).forEach(buttons::add);
        JPanel choices = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        choices.add(Widgets.faint(ForecastEdits.HORIZON));
        choices.add(horizon.field, "gapright 8");
        choices.add(Widgets.faint(AS_OF));
        choices.add(asOf, "gapright 8");
        place.addTo(choices);
        shown.addTo(choices);
        Stream.of(buttons, choices, horizon.error.text, verdict, advice).forEach(part -> panel.add(part, "wmin 0"));
        panel.add(chart, "w 0:0:, h 120:120:, pushy, growy");
        panel.add(scroll, "wmin 0");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.forecast.status);
    }

    /** Starts a forecast, or a backtest. */
    public void start(boolean past) {
        TypedEdits.enterWithin(panel);
        open.document.state.get().file().ifPresent(this::offer);
        open.analyses.startForecast(
                place.index() < places.size() ? places.get(place.index()) : "",
                asOf.getText().strip(),
                past);
    }

    private void update() {
        BackgroundJob.Status<AnalysisJobs.Forecasts> status = open.analyses.forecast.status.get();
        Optional<ScenarioFile> file = open.document.state.get().file();
        file.ifPresent(this::offer);
        Optional<ForecastResults> results = status.result().map(AnalysisJobs.Forecasts::results);
        String caveat = open.analyses.caveat(open.analyses.forecast);
        Stream.of(start, backtest).forEach(button -> button.setVisible(!status.running()));
        stop.setVisible(status.running());
        export.setVisible(
                results.isPresent() && !status.running() && status.problems().isEmpty());
        drift.setVisible(!status.running()
                && file.map(ScenarioFile::baseline)
                        .filter(ForecastView::couldDrift)
                        .isPresent());
        advice.setText(
                file.map(ScenarioFile::baseline).map(ForecastView::advice).orElse(""));
        advice.setVisible(!advice.getText().isEmpty());

        verdict.setText(StudyView.status(
                        status,
                        results.map(found -> (found.isBacktest() ? found.verdict() + " " : "")
                                        + Widgets.sentence(found.caption()))
                                .orElse(""),
                        results.stream()
                                .flatMap(found -> found.warnings().stream())
                                .filter(problem -> problem.severity() != Problem.Severity.NOTE)
                                .toList())
                + caveat);
        verdict.setVisible(!verdict.getText().isEmpty());
        boolean bad = !status.problems().isEmpty()
                || (!status.running()
                        && results.filter(found -> found.isBacktest() && !found.isSound())
                                .isPresent());
        verdict.putClientProperty(FlatClientProperties.STYLE, bad ? "font: bold; foreground: $Actions.Red" : "");
        chart.fade(status.running() || !status.problems().isEmpty() || !caveat.isEmpty());
        scroll.setVisible(results.isPresent() && status.problems().isEmpty());
        shown.offer(results.filter(found ->
                        found.forecasts().stream().anyMatch(one -> !one.rt().isEmpty()))
                .map(found -> List.of("The forecast", "Rt"))
                .orElse(List.of()));
        if (results.isEmpty()) {
            chart.say(
                    "A forecast fits your data, and shows what the coming weeks may hold.\nA backtest shows how good such forecasts have been.");
        } else if (!drawn.equals(List.of(new IdentityKey(results.get()), shown.index(), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(results.get()), shown.index(), Widgets.theme());
            show(results.get());
        }
    }

    private void offer(ScenarioFile file) {
        horizon.show(Integer.toString(
                new Problems().attempt(() -> ForecastSettings.read(file).horizon(), ForecastFormat.USUAL_HORIZON)));
        places = file.places().stream().map(Place::name).toList();
        place.offer(
                places.size() < 2
                        ? List.of()
                        : Stream.concat(places.stream(), Stream.of("All " + places.size() + " places"))
                                .toList());
    }

    private void show(ForecastResults results) {
        ForecastCharts charts = new ForecastCharts(results, Widgets.theme());
        boolean rt = shown.index() == 1;
        chart.show(
                () -> results.isBacktest()
                        ? charts.overview()
                        : ForecastCharts.first(rt ? charts.rt() : charts.fans(), List.of()),
                results.isBacktest() ? null : results.forecasts().get(0).calendar());
        List<List<String>> all = results.isBacktest() ? results.scoreTable() : results.table();
        rows.show(all.get(0), all.subList(1, all.size()));
        Widgets.fit(table, 4);
        Widgets.refresh(panel);
    }

    private static boolean couldDrift(Scenario scenario) {
        return scenario.numbers().walks().isEmpty()
                && !scenario.observations().isEmpty()
                && scenario.method() instanceof Method.Ode
                && ParameterEdits.transmission(scenario).isPresent();
    }

    private static String advice(Scenario scenario) {
        return !scenario.source().has("fit")
                ? "The scenario has no fit, so a forecast takes its values as they are, whatever the data say."
                : couldDrift(scenario)
                        ? "Nothing drifts here, so a forecast takes transmission to stay as it is. For real counts that is too sure."
                        : "";
    }
}
