package cordon.desktop.analyses;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.analysis.policy.SearchResults;
import cordon.charts.SearchCharts;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.io.yaml.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** Sets up a search for the best values, runs it, and shows its trials. */
final class SearchView {
    private static final String NONE = "(nothing)";
    private static final String WRITTEN = "(as in the YAML)";

    final JPanel panel = Widgets.paper("insets 10 16 10 16, fill, wrap, gap 6, hidemode 3", "[grow, fill]", "");
    final ChartView chart = new ChartView("Search chart");
    private final OpenScenario open;
    private final LabelledComboBox first = new LabelledComboBox("Choose", this::update);
    private final LabelledComboBox second = new LabelledComboBox("with", this::update);
    private final LabelledComboBox aim = new LabelledComboBox("for the least", this::update);
    private final JButton start = Widgets.button("Run the search", this::start);
    private final JButton stop;
    private final JButton apply;
    private final JButton report;
    private final JTextArea answer = Widgets.named(Widgets.paragraph(""), "Search's answer");
    private final JTextArea note = Widgets.named(Widgets.help(""), "Search's status");
    private List<Object> drawn = List.of();

    SearchView(OpenScenario open, Runnable openReport) {
        this.open = open;
        stop = Widgets.button("Stop the search", open.analyses.search::stop);
        apply = Widgets.button(
                "Apply the best",
                () -> open.analyses.search.status.get().result().ifPresent(found -> open.edits.apply(found.changes())));
        report = Widgets.named(Widgets.button("Open the report", openReport), "Open the search's report");
        JPanel setup = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        List.of(first, second, aim).forEach(chooser -> chooser.addTo(setup));
        JPanel controls = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        List.of(start, stop, apply, report).forEach(controls::add);
        List.of(setup, controls, answer, note).forEach(row -> panel.add(row, "wmin 0"));
        panel.add(chart, "wmin 0, hmin 120, pushy, growy");
        Widgets.whileShown(panel, this::update, open.document.state, open.analyses.search.status);
    }

    private void start() {
        Set<String> numbers = open.sections.numbers().keySet();
        List<String> metrics = List.copyOf(open.sections.metrics().keySet());
        if (numbers.contains(first.chosen()) && !metrics.isEmpty()) {
            open.sections.setSearch(
                    Stream.of(first.chosen(), second.chosen())
                            .filter(numbers::contains)
                            .distinct()
                            .toList(),
                    metrics.get(aim.index()));
        }
        open.analyses.startSearch();
    }

    private void update() {
        BackgroundJob.Status<SearchResults> status = open.analyses.search.status.get();
        Optional<Node> written = open.sections.written("optimize");
        List<String> numbers = List.copyOf(open.sections.numbers().keySet());
        first.offer(Stream.concat(written.map(section -> WRITTEN).stream(), numbers.stream())
                .toList());
        boolean asWritten = first.chosen().equals(WRITTEN);
        second.offer(
                asWritten
                        ? List.of()
                        : Stream.concat(Stream.of(NONE), numbers.stream()).toList());
        aim.offer(asWritten ? List.of() : List.copyOf(open.sections.metrics().values()));
        SearchResults optimum = status.result().orElse(null);
        String caveat = open.analyses.caveat(open.analyses.search);
        start.setVisible(!status.running());
        start.setEnabled(!first.chosen().isEmpty());
        stop.setVisible(status.running());
        report.setVisible(optimum != null && !status.running());
        apply.setVisible(optimum != null && !status.running() && optimum.best().meetsLimits());
        String plan = asWritten
                ? "optimize: " + written.orElseThrow().inline()
                : "Each goes over its slider's range. The search is written into the YAML, where you can add limits.";
        note.setText(StudyView.status(status, plan, optimum == null ? List.of() : optimum.warnings()) + caveat);
        answer.setVisible(optimum != null && !status.running());
        chart.fade(status.running() || !caveat.isEmpty());
        if (optimum == null) {
            chart.say(
                    "A search tries many values, such as a lockdown's first day,\nand finds those that make a result least.");
        } else if (!drawn.equals(List.of(new IdentityKey(optimum), Widgets.theme()))) {
            drawn = List.of(new IdentityKey(optimum), Widgets.theme());
            answer.setText(optimum.verdict() + "\n"
                    + optimum.rows().stream()
                            .map(row -> row.get(0) + " = " + row.get(1)
                                    + (row.get(2).contains("fresh") ? " (" + row.get(2) + ")" : ""))
                            .collect(Collectors.joining(",   ")));
            answer.putClientProperty(
                    FlatClientProperties.STYLE,
                    optimum.isSound() ? "font: bold" : "font: bold; foreground: $Actions.Red");
            chart.show(new SearchCharts(optimum, Widgets.theme())::charts, null);
        }
    }
}
