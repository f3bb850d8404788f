package cordon.desktop.analyses;

import cordon.analysis.sweep.SweepResults;
import cordon.charts.SweepCharts;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.io.yaml.Node;
import cordon.sdk.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** Sets up a sweep, runs it, and shows its lines or its heat map. */
final class SweepView {
    private static final String NONE = "(nothing)";
    private static final String WRITTEN = "(as in the YAML)";

    final JPanel panel =
            Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 3", "[grow, fill]", "[][][][grow, fill]");
    final ChartView chart = new ChartView("Sweep chart");
    private final Document document;
    private final OpenScenario open;
    private final LabelledComboBox first = new LabelledComboBox("Vary", this::update);
    private final LabelledComboBox second = new LabelledComboBox("and", this::update);
    private final LabelledComboBox metric = new LabelledComboBox("Metric", this::update);
    private final JButton start = Widgets.button("Run the sweep", this::start);
    private final JButton stop;
    private final JButton apply;
    private final JTextArea note = Widgets.named(Widgets.help(""), "Sweep's status");
    private List<Object> drawn = List.of();

    SweepView(OpenScenario open) {
        this.document = open.document;
        this.open = open;
        stop = Widgets.button("Stop the sweep", open.analyses.sweep::stop);
        apply = Widgets.button(
                "Apply the least",
                () -> open.analyses
                        .sweep
                        .status
                        .get()
                        .result()
                        .ifPresent(results -> open.sections.applyLeast(
                                results, List.copyOf(results.metrics().keySet()).get(metric.index()))));
        JPanel setup = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        first.addTo(setup);
        second.addTo(setup);
        setup.add(start);
        setup.add(stop);
        JPanel outcome = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        metric.addTo(outcome);
        outcome.add(apply);
        panel.add(setup, "wmin 0");
        panel.add(note, "wmin 0");
        panel.add(outcome, "wmin 0");
        panel.add(chart, "wmin 0, hmin 120");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.sweep.status);
    }

    private void start() {
        Map<String, Range> numbers = open.sections.numbers();
        if (numbers.containsKey(first.chosen())) {
            open.sections.setSweep(Stream.of(first.chosen(), second.chosen())
                    .filter(numbers::containsKey)
                    .distinct()
                    .toList());
        }
        open.analyses.startSweep();
    }

    private void update() {
        BackgroundJob.Status<SweepResults> status = open.analyses.sweep.status.get();
        Optional<Node> written =
                document.state.get().file().flatMap(file -> file.yaml().get("sweep"));
        List<String> numbers = List.copyOf(open.sections.numbers().keySet());
        first.offer(Stream.concat(written.map(section -> WRITTEN).stream(), numbers.stream())
                .toList());
        second.offer(
                first.chosen().equals(WRITTEN)
                        ? List.of()
                        : Stream.concat(Stream.of(NONE), numbers.stream()).toList());
        start.setVisible(!status.running());
        start.setEnabled(!first.chosen().isEmpty());
        stop.setVisible(status.running());
        apply.setVisible(status.result().isPresent() && !status.running());
        note.setText(
                status.problems().stream()
                        .map(Notice::line)
                        .findFirst()
                        .orElse(
                                status.running()
                                        ? "Sweeping: " + status.text()
                                        : first.chosen().equals(WRITTEN)
                                                ? "sweep: "
                                                        + written.orElseThrow().inline()
                                                : "Each goes over its slider's range. The sweep is written into the YAML, where you can change it."));
        note.append(open.analyses.caveat(open.analyses.sweep));
        SweepResults results = status.result().orElse(null);
        metric.offer(results == null ? List.of() : List.copyOf(results.metrics().values()));
        chart.fade(
                status.running() || !open.analyses.caveat(open.analyses.sweep).isEmpty());
        if (results == null) {
            chart.say(
                    "A sweep runs the scenario for every combination of some values.\nOne value gives lines, and two give a heat map.");
        } else if (!drawn.equals(List.of(new IdentityKey(results), metric.index(), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(results), metric.index(), Widgets.theme());
            SweepCharts charts = new SweepCharts(results, Widgets.theme());
            String name = List.copyOf(results.metrics().keySet()).get(metric.index());
            chart.show(() -> charts.of(name), null);
        }
    }
}
