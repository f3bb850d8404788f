package cordon.desktop.analyses;

import cordon.analysis.sensitivity.SensitivityResults;
import cordon.charts.SensitivityCharts;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** Runs a sensitivity analysis, and shows its bars. */
final class SensitivityView {
    final JPanel panel =
            Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 3", "[grow, fill]", "[][][grow, fill]");
    final ChartView chart = new ChartView("Sensitivity chart");
    private final OpenScenario open;
    private final LabelledComboBox metric = new LabelledComboBox("Of the metric", this::update);
    private final JButton start;
    private final JButton stop;
    private final JButton report;
    private final JTextArea note = Widgets.named(Widgets.help(""), "Analysis's status");
    private List<Object> drawn = List.of();

    SensitivityView(OpenScenario open, Runnable openReport) {
        this.open = open;
        start = Widgets.button("Run the analysis", () -> {
            open.sections.suggestSensitivity();
            open.analyses.startSensitivity();
        });
        stop = Widgets.button("Stop the analysis", open.analyses.sensitivity::stop);
        report = Widgets.named(Widgets.button("Open the report", openReport), "Open the analysis's report");
        JPanel controls = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        controls.add(start);
        controls.add(stop);
        controls.add(report, "gapright 10");
        metric.addTo(controls);
        panel.add(controls, "wmin 0");
        panel.add(note, "wmin 0");
        panel.add(chart, "wmin 0, hmin 120");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.sensitivity.status);
    }

    private void update() {
        BackgroundJob.Status<SensitivityResults> status = open.analyses.sensitivity.status.get();
        String caveat = open.analyses.caveat(open.analyses.sensitivity);
        SensitivityResults indices = status.result().orElse(null);
        start.setVisible(!status.running());
        stop.setVisible(status.running());
        report.setVisible(indices != null && !status.running());
        String plan = open.sections
                .written("sensitivity")
                .map(section -> "sensitivity: " + section.inline())
                .orElse(
                        "The first sliders are varied by a quarter either way. The analysis is written into the YAML, where you can change it.");
        note.setText(StudyView.status(status, plan, indices == null ? List.of() : indices.warnings()) + caveat);
        List<String> metrics =
                indices == null ? List.of() : List.copyOf(indices.byMetric().keySet());
        metric.offer(
                indices == null
                        ? List.of()
                        : metrics.stream().map(indices::label).toList());
        chart.fade(status.running() || !caveat.isEmpty());
        if (indices == null) {
            chart.say(
                    "A sensitivity analysis varies several values at once,\nand shows how much of a result's variance each explains.");
        } else if (!drawn.equals(List.of(new IdentityKey(indices), metric.index(), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(indices), metric.index(), Widgets.theme());
            SensitivityCharts charts = new SensitivityCharts(indices, Widgets.theme());
            String name = metrics.get(metric.index());
            chart.show(() -> List.of(charts.of(name)), null);
        }
    }
}
