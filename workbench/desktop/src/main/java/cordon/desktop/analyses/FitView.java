package cordon.desktop.analyses;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorSample;
import cordon.charts.FilterCharts;
import cordon.charts.FitCharts;
import cordon.charts.Theme;
import cordon.charts.TimeSeriesCharts;
import cordon.desktop.edit.FitEdits;
import cordon.desktop.state.AnalysisJobs;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;

/** Starts a fit, shows it improve, and then shows what it found. */
public final class FitView {
    private static final String DATA = "The data against the model";
    private static final String RESIDUALS = "Residuals";
    private static final String FILTERED = "The filtered state";

    public final JPanel panel =
            Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 2", "[grow, fill]", "[][][grow, fill][]");
    public final ChartView chart = new ChartView("Fit chart");
    private final Document document;
    private final OpenScenario open;
    private final JButton start;
    private final JButton stop;
    private final JButton apply;
    private final JButton report;
    private final JButton addData;
    private final JToggleButton choose = Widgets.named(new JToggleButton("What to fit"), "Choose what to fit");
    private final JPanel choices;
    private final JTextArea assumptions = Widgets.named(Widgets.help(""), "Assumptions");
    private final JTextArea verdict = Widgets.named(Widgets.paragraph(""), "Verdict");
    private final LabelledComboBox shown = new LabelledComboBox("Show", this::update);
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Fitted values", 1);
    private final JScrollPane scroll = Widgets.scrolled(table);
    private List<Object> drawn = List.of();

    public FitView(OpenScenario open, Runnable openReport, Runnable pickData) {
        this.document = open.document;
        this.open = open;
        start = Widgets.button("Start the fit", this::start);
        stop = Widgets.button("Stop the fit", open.analyses.fit::stop);
        apply = Widgets.button(
                "Apply", () -> open.analyses.fit.status.get().result().ifPresent(open.sections::apply));
        report = Widgets.button("Open the report", openReport);
        addData = Widgets.button("Add data...", pickData);
        choices = new FitChoices(open).panel;
        choose.addActionListener(event -> update());
        JPanel controls = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        Stream.of(addData, start, stop, apply, choose, report).forEach(controls::add);
        JPanel middle = Widgets.clear("insets 0, fill, wrap, gap 0, hidemode 3", "[grow, fill]");
        JPanel chooser = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        shown.addTo(chooser);
        middle.add(assumptions, "wmin 0, gapbottom 6");
        middle.add(chooser, "wmin 0");
        Stream.of(chart, choices).forEach(part -> middle.add(part, "w 0:0:, h 0:0:, pushy, growy"));
        panel.add(controls, "wmin 0");
        panel.add(verdict, "wmin 0");
        panel.add(middle, "wmin 0, hmin 120");
        panel.add(scroll, "wmin 0");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.fit.status, open.sections.unapplied);
    }

    /** Starts the fit. A scenario that does not say what to fit first gets the usual choice. */
    public void start() {
        TypedEdits.enterWithin(panel);
        choose.setSelected(false);
        if (open.sections.written("observations").isEmpty() || open.analyses.fit.isRunning()) {
            return;
        }
        if (open.sections.written("fit").isEmpty()) {
            open.edits.performOrSay(FitEdits::suggest);
        }
        if (open.sections.written("fit").isPresent()) {
            open.analyses.startFit();
        }
    }

    private void update() {
        BackgroundJob.Status<AnalysisJobs.FitProgress> status = open.analyses.fit.status.get();
        Optional<Scenario> scenario = document.state.get().file().map(ScenarioFile::baseline);
        boolean observed =
                scenario.filter(read -> read.source().has("observations")).isPresent();

        Optional<FitResults> done =
                status.result().flatMap(AnalysisJobs.FitProgress::done).filter(found -> !status.running());
        boolean ended = !status.running() && status.result().isPresent();
        boolean choosing = observed && !status.running() && (choose.isSelected() || !ended);
        addData.setVisible(!observed);
        start.setVisible(observed && !status.running());
        stop.setVisible(status.running());
        Stream.of(apply, choose, report).forEach(button -> button.setVisible(ended));
        report.setEnabled(done.isPresent());
        start.putClientProperty(FlatClientProperties.STYLE, choosing ? Widgets.MAIN_BUTTON : "");
        apply.putClientProperty(
                FlatClientProperties.STYLE,
                !choosing && open.sections.unapplied.get().isPresent() ? Widgets.MAIN_BUTTON : "");
        choices.setVisible(choosing);
        assumptions.setText(
                (observed && open.analyses.caveat(open.analyses.fit).isEmpty()) || choosing
                        ? open.sections.assumptions()
                        : "");
        chart.setVisible(!choosing);
        scroll.setVisible(status.result().isPresent() && !choosing);
        String text = status.problems().stream()
                .map(Notice::line)
                .findFirst()
                .or(() -> done.map(FitResults::verdict))
                .orElse(
                        status.running()
                                ? "Fitting: " + status.text()
                                : status.text().isEmpty()
                                        ? document.posterior
                                                .get()
                                                .map(kept -> "The fit that was saved with it: " + kept.verdict())
                                                .orElse("")
                                        : "Stopped before the end. These are the best values so far, and may be far from the optimum. Start the fit goes on from here.");
        verdict.setText(text + open.analyses.caveat(open.analyses.fit));
        verdict.setVisible(!text.isEmpty());
        boolean bad = !status.problems().isEmpty()
                || done.filter(found -> !found.isSound()).isPresent();
        verdict.putClientProperty(FlatClientProperties.STYLE, bad ? "font: bold; foreground: $Actions.Red" : "");
        shown.offer(done.filter(found -> !choosing).map(FitView::views).orElse(List.of()));
        if (status.result().isEmpty()) {
            chart.say(
                    status.running()
                            ? "Starting..."
                            : "A fit finds the values that explain your data best.\nDrop a table of cases on the window, or press Add data.");
        } else if (!drawn.equals(List.of(new IdentityKey(status.result().get()), shown.index(), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(status.result().get()), shown.index(), Widgets.theme());
            show(status.result().get(), done);
        }
    }

    private static List<String> views(FitResults fit) {
        return Stream.of(
                        Stream.of(DATA, RESIDUALS),
                        fit.filtered().stream().map(filters -> FILTERED),
                        fit.sampling().stream()
                                .flatMap(sampling ->
                                        sampling.marginals().stream().map(Marginal::name)))
                .flatMap(names -> names)
                .toList();
    }

    private void show(AnalysisJobs.FitProgress fitting, Optional<FitResults> done) {
        Theme theme = Widgets.theme();
        Scenario scenario = fitting.preview().baseline().scenario();
        Optional<FilterResults> filtered = done.flatMap(FitResults::filtered);
        int chosen = shown.index() - (filtered.isPresent() ? 3 : 2);
        Optional<PosteriorSample> sampling = done.flatMap(FitResults::sampling);
        if (chosen == -1 && filtered.isPresent()) {
            chart.show(() -> new FilterCharts(filtered.get(), theme).all(), scenario.calendar());
        } else if (shown.index() == 1 && done.isPresent()) {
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
                Stream.concat(
                                IntStream.range(0, fitting.best().size())
                                        .mapToObj(u -> row(
                                                fitting.addresses().get(u).text(),
                                                Wording.rounded(fitting.best().get(u)),
                                                sampling.map(drawn ->
                                                        drawn.marginals().get(u)))),
                                fitting.preview().baseline().r0().stream()
                                        .mapToObj(r0 ->
                                                row("R0", Wording.rounded(r0), sampling.flatMap(PosteriorSample::r0))))
                        .toList());
        Widgets.fit(table, 6);
        Widgets.refresh(panel);
    }

    private static List<String> row(String name, String best, Optional<Marginal> drawn) {
        return Stream.concat(
                        Stream.of(name, best),
                        drawn.stream()
                                .flatMap(marginal -> marginal.cells().stream().skip(1)))
                .toList();
    }
}
