package cordon.desktop;

import cordon.charts.Curves;
import cordon.charts.Tiling;
import cordon.engine.results.Headline;
import cordon.engine.results.Outcome;
import cordon.engine.results.Results;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** The headline figures, the charts, and the choice of series, group and scale. */
final class CurvesView {
    private static final String OVERVIEW = "At a glance";

    private final JPanel panel =
            new JPanel(new MigLayout("insets 0, fill, wrap, gap 0, hidemode 3", "[grow, fill]", "[][grow, fill][]"));
    private final JPanel headlines = new JPanel(new MigLayout("insets 10 16 6 16, gap 26 0, flowy, wrap 3"));
    private final JPanel charts = new JPanel(new MigLayout("insets 0, fill"));
    private final JPanel controls = new JPanel(new MigLayout("insets 6 16 6 16", "[][]16[][]16[]push[]"));
    private final JComboBox<String> series = Widgets.choice("Series");
    private final JComboBox<String> group = Widgets.choice("Group");
    private final JCheckBox log = Widgets.named(new JCheckBox("Log scale"), "Log scale");
    private final JLabel stale =
            Widgets.named(Widgets.label("Out of date", "font: bold; foreground: $Actions.Red"), "Stale");
    private @Nullable Results results;
    private boolean filling;

    CurvesView() {
        for (JComboBox<String> choice : List.of(series, group)) {
            JLabel label = Widgets.faint(choice.getName());
            label.setLabelFor(choice);
            controls.add(label);
            controls.add(choice, "wmax 320");
            choice.addActionListener(event -> redraw());
        }
        log.addActionListener(event -> redraw());
        controls.add(log);
        controls.add(stale);
        headlines.setOpaque(false);
        charts.setOpaque(false);
        panel.add(headlines, "wmin 0");
        panel.add(charts, "wmin 0, hmin 0");
        panel.add(controls, "wmin 0");
        panel.setBackground(Widgets.theme().paper());
    }

    JComponent component() {
        return panel;
    }

    void show(DocumentState state) {
        stale.setVisible(state.phase() != DocumentState.Phase.DONE);
        controls.setVisible(state.results().isPresent());
        Results next = state.results().orElse(null);
        if (next == null) {
            charts.removeAll();
            charts.add(
                    Widgets.faint(
                            switch (state.phase()) {
                                case ASKING -> "Nothing runs until you trust the scripts.";
                                case FAILED ->
                                    "This scenario cannot run. Correct the problems below in its file, and press Run.";
                                case STOPPED -> "Stopped. Press Run to begin again.";
                                case RUNNING, DONE -> "Running...";
                            }),
                    "center");
            panel.revalidate();
            panel.repaint();
        } else if (!next.equals(results)) {
            results = next;
            Scenario scenario = next.baseline().scenario();
            fill(
                    series,
                    OVERVIEW,
                    next.baseline().columns().all().stream()
                            .map(one -> one.label() + " (" + one.name() + ")")
                            .toList());
            fill(group, "Everyone", scenario.groups().names());
            group.setEnabled(!scenario.groups().names().isEmpty());
            showHeadlines(next.baseline());
            redraw();
        }
    }

    void redraw() {
        panel.setBackground(Widgets.theme().paper());
        if (results == null || filling) {
            return;
        }
        Curves curves = new Curves(
                results,
                group.getSelectedIndex() == 0 ? Groups.ALL : group.getSelectedIndex() - 1,
                log.isSelected(),
                Widgets.theme());
        List<JFreeChart> shown = series.getSelectedIndex() == 0
                ? curves.overview()
                : List.of(curves.series(results.baseline().columns().all().get(series.getSelectedIndex() - 1)));
        List<Rectangle2D> tiles = Tiling.of(shown.size());
        charts.removeAll();
        for (int c = 0; c < shown.size(); c++) {
            // Without a buffer and limits on its size, a chart is drawn sharp at any scale.
            ChartPanel chart = new ChartPanel(
                    shown.get(c),
                    400,
                    300,
                    0,
                    0,
                    Integer.MAX_VALUE,
                    Integer.MAX_VALUE,
                    false,
                    false,
                    false,
                    false,
                    false,
                    false,
                    false);
            chart.setMouseZoomable(false);
            Rectangle2D tile = tiles.get(c);
            charts.add(
                    Widgets.named(chart, shown.get(c).getTitle().getText()),
                    String.format(
                            Locale.ROOT,
                            "pos %.3f%% %.3f%% %.3f%% %.3f%%",
                            100 * tile.getX(),
                            100 * tile.getY(),
                            100 * tile.getMaxX(),
                            100 * tile.getMaxY()));
        }
        panel.revalidate();
        panel.repaint();
    }

    private void showHeadlines(Outcome outcome) {
        headlines.removeAll();
        for (Headline headline : Headline.of(outcome)) {
            headlines.add(Widgets.faint(headline.label()));
            headlines.add(
                    Widgets.named(Widgets.label(headline.value(), "font: +7 bold"), "Headline " + headline.label()));
            headlines.add(Widgets.faint(headline.detail()));
        }
    }

    /** Replaces the choices, and keeps the one that was chosen if it is still there. */
    private void fill(JComboBox<String> choice, String first, List<String> others) {
        Object chosen = choice.getSelectedItem();
        filling = true;
        choice.setModel(new DefaultComboBoxModel<>(
                Stream.concat(Stream.of(first), others.stream()).toArray(String[]::new)));
        choice.setSelectedIndex(others.indexOf(String.valueOf(chosen)) + 1);
        filling = false;
    }
}
