package cordon.desktop.analyses;

import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JTabbedPane;

/** The three kinds of study, each on a tab of its own. */
public final class StudyView {
    public final JTabbedPane panel = Widgets.named(new JTabbedPane(), "Studies");
    private final List<ChartView> charts;

    /** {@code openReport} is told whether it is the search's report that is wanted. */
    public StudyView(OpenScenario open, Consumer<Boolean> openReport) {
        SweepView sweep = new SweepView(open);
        SensitivityView sensitivity = new SensitivityView(open, () -> openReport.accept(false));
        SearchView search = new SearchView(open, () -> openReport.accept(true));
        panel.addTab("Sweep", sweep.panel);
        panel.addTab("Sensitivity", sensitivity.panel);
        panel.addTab("Search", search.panel);
        charts = List.of(sweep.chart, sensitivity.chart, search.chart);
    }

    /** Returns the chart that is in front. */
    public ChartView chart() {
        return charts.get(panel.getSelectedIndex());
    }

    /** Returns the lines under a study's controls: why it failed, how far it is, or else what was found and its warnings. */
    static String status(BackgroundJob.Status<?> status, String otherwise, List<Problem> warnings) {
        return status.problems().stream()
                .map(Notice::line)
                .findFirst()
                .orElse(
                        status.running()
                                ? "Running: " + status.text()
                                : Stream.concat(
                                                        Stream.of(otherwise),
                                                        warnings.stream()
                                                                .limit(3)
                                                                .map(Notice::line))
                                                .collect(Collectors.joining("\n"))
                                        + (warnings.size() > 3 ? "\nThe report has more warnings." : ""));
    }
}
