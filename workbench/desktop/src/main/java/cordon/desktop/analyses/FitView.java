package cordon.desktop.analyses;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorSample;
import cordon.charts.FitCharts;
import cordon.charts.Theme;
import cordon.charts.TimeSeriesCharts;
import cordon.desktop.state.AnalysisJobs;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;

/** Starts a fit, shows it improve, and then shows what it found. */
public final class FitView {
    private static final String DATA = "The data against the model";

    public final JPanel panel =
            Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 2", "[grow, fill]", "[][][grow, fill][]");
    public final ChartView chart = new ChartView("Fit chart");
    private final Document document;
    private final OpenScenario open;
    private final JButton start;
    private final JButton stop;
    private final JButton apply;
    private final JButton report;
    private final JButton suggest;
    private final JTextArea verdict = Widgets.named(Widgets.paragraph(""), "Verdict");
    private final LabelledComboBox shown = new LabelledComboBox("Show", this::update);
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Fitted values", 1);
    private final JScrollPane scroll = Widgets.scrolled(table);
    private List<Object> drawn = List.of();

    public FitView(OpenScenario open, Runnable openReport) {
        this.document = open.document;
        this.open = open;
        start = Widgets.button("Start the fit", open.analyses::startFit);
        stop = Widgets.button("Stop the fit", open.analyses.fit::stop);
        apply = Widgets.button(
                "Apply", () -> open.analyses.fit.status.get().result().ifPresent(open.sections::apply));
        report = Widgets.button("Open the report", openReport);
        suggest = Widgets.button("Add a fit section", open.sections::suggestFit);
        JPanel controls = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        Stream.of(suggest, start, stop, apply).forEach(controls::add);
        controls.add(report, "gapright 14");
        shown.addTo(controls);
        panel.add(controls, "wmin 0");
        panel.add(verdict, "wmin 0");
        panel.add(chart, "wmin 0, hmin 120");
        panel.add(scroll, "wmin 0");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.fit.status);
    }

    private void update() {
        BackgroundJob.Status<AnalysisJobs.FitProgress> status = open.analyses.fit.status.get();
        Optional<Scenario> scenario = document.state.get().file().map(ScenarioFile::baseline);
        boolean observed =
                scenario.filter(read -> read.source().has("observations")).isPresent();
        boolean asked = scenario.filter(read -> read.source().has("fit")).isPresent();
        Optional<FitResults> done =
                status.result().flatMap(AnalysisJobs.FitProgress::done).filter(found -> !status.running());
        suggest.setVisible(observed && !asked);
        start.setVisible(!status.running());
        start.setEnabled(asked);
        stop.setVisible(status.running());
        apply.setEnabled(!status.running() && status.result().isPresent());
        report.setEnabled(done.isPresent());
        scroll.setVisible(status.result().isPresent());
        String text = status.problems().stream()
                .map(Notice::line)
                .findFirst()
                .or(() -> done.map(FitResults::verdict))
                .orElse(
                        status.running()
                                ? "Fitting: " + status.text()
                                : status.text().isEmpty()
                                        ? ""
                                        : "Stopped before the end. These are the best values so far, and may be far from the optimum.");
        verdict.setText(text + open.analyses.caveat(open.analyses.fit));
        verdict.setVisible(!text.isEmpty());
        boolean bad = !status.problems().isEmpty()
                || done.filter(found -> !found.isSound()).isPresent();
        verdict.putClientProperty(FlatClientProperties.STYLE, bad ? "font: bold; foreground: $Actions.Red" : "");
        shown.offer(done.map(FitView::views).orElse(List.of()));
        if (status.result().isEmpty()) {
            chart.say(
                    status.running()
                            ? "Starting..."
                            : asked
                                    ? "A fit finds the values that explain the observations best, and how sure they are.\nPress Start the fit."
                                    : observed
                                            ? "The scenario does not yet say what to fit.\nPress Add a fit section, and adjust it in the YAML."
                                            : "A fit needs data. Add some to the YAML, as in:\nobservations: [{series: new_infections, file: cases.csv, column: cases}]");
        } else if (!drawn.equals(List.of(new IdentityKey(status.result().get()), shown.index(), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(status.result().get()), shown.index(), Widgets.theme());
            show(status.result().get(), done);
        }
    }

    private static List<String> views(FitResults fit) {
        return Stream.concat(
                        Stream.of(DATA, "Residuals"),
                        fit.sampling().stream()
                                .flatMap(sampling ->
                                        sampling.marginals().stream().map(Marginal::name)))
                .toList();
    }

    private void show(AnalysisJobs.FitProgress fitting, Optional<FitResults> done) {
        Theme theme = Widgets.theme();
        Scenario scenario = fitting.preview().baseline().scenario();
        int chosen = shown.index() - 2;
        Optional<PosteriorSample> sampling = done.flatMap(FitResults::sampling);
        if (chosen == -1 && done.isPresent()) {
            FitCharts charts = new FitCharts(done.get(), theme);
            chart.show(
                    () -> charts.residualsBySeries().stream()
                            .limit(6)
                            .map(charts::residuals)
                            .toList(),
                    scenario.calendar());
        } else if (chosen >= 0 && sampling.isPresent()) {
            FitCharts charts = new FitCharts(done.orElseThrow(), theme);
            Marginal marginal = sampling.get().marginals().get(chosen);
            chart.show(
                    () -> List.of(
                            charts.trace(marginal),
                            charts.density(
                                    marginal,
                                    charts.fit().settings().parameters().get(chosen))),
                    null);
        } else if (done.filter(found -> found.predictions().size() <= 4).isPresent()) {
            chart.show(
                    () -> done.get().predictions().stream()
                            .map(new FitCharts(done.get(), theme)::prediction)
                            .toList(),
                    scenario.calendar());
        } else {
            TimeSeriesCharts curves = new TimeSeriesCharts(fitting.preview(), Groups.ALL, false, theme);
            chart.show(
                    () -> scenario.observations().stream()
                            .map(observed -> observed.model().series())
                            .distinct()
                            .limit(4)
                            .map(curves::series)
                            .toList(),
                    scenario.calendar());
        }
        rows.show(
                sampling.isPresent()
                        ? List.of("Value", "Best", "95% interval", "R-hat", "ESS")
                        : List.of("Value", "Best"),
                IntStream.range(0, fitting.best().size())
                        .mapToObj(u -> Stream.concat(
                                        Stream.of(
                                                fitting.addresses().get(u).text(),
                                                Wording.rounded(fitting.best().get(u))),
                                        sampling.stream()
                                                .flatMap(drawn -> drawn.marginals().get(u).cells().stream()
                                                        .skip(1)))
                                .toList())
                        .toList());
        table.setPreferredScrollableViewportSize(
                new Dimension(400, Math.min(6, fitting.best().size()) * table.getRowHeight()));
        Widgets.refresh(panel);
    }
}
