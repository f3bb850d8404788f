package cordon.desktop.results;

import cordon.charts.TimeSeriesCharts;
import cordon.desktop.edit.DataEdits;
import cordon.desktop.edit.VariantEdits;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.results.AvertedHarm;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.results.VariantComparison;
import cordon.engine.results.VariantResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;

/** The variants over each other, what each averts, and a way to make one of the present values. */
public final class CompareView {
    private static final int MOST_OFFERS = 3;

    public final JPanel panel =
            Widgets.paper("insets 0, fill, wrap, gap 0, hidemode 2", "[grow, fill]", "[][][grow, fill][]");
    public final ChartView chart = new ChartView("Variants");
    private final Document document;
    private final KeepVariantPanel keeper;
    private final LabelledComboBox series = new LabelledComboBox("Compare", this::update);
    private final PartChooser people = new PartChooser("Among", this::update);
    private final JPanel putOff = Widgets.clear("insets 0, fillx", "[grow, fill]");
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Averted", 1);
    private final JScrollPane scroll = Widgets.scrolled(table);
    private final TextTableModel peaks = new TextTableModel();
    private final JTable peaksTable = Widgets.table(peaks, "Peaks", 1);
    private final JScrollPane peaksScroll = Widgets.scrolled(peaksTable);
    private final JPanel below = Widgets.clear("insets 4 16 10 16, wrap, fillx, hidemode 3", "[grow, fill]");
    private final JTextArea note = Widgets.help("");
    private final JPanel offers = Widgets.clear("insets 0, wrap, gapy 0", "");
    private final ScenarioEdits edits;

    public CompareView(Document document, ScenarioEdits edits) {
        this.document = document;
        this.edits = edits;
        keeper = new KeepVariantPanel(document, edits);
        JPanel controls = Widgets.clear("insets 10 16 2 16, hidemode 3, nogrid, fillx", "");
        series.addTo(controls);
        people.addTo(controls);
        controls.add(BandsSwitch.of(document));
        below.add(putOff, "wmin 0");
        below.add(scroll, "wmin 0, hmin pref");
        below.add(note, "wmin 0");
        below.add(offers, "wmin 0");
        below.add(peaksScroll, "wmin 0");
        panel.add(keeper.panel, "wmin 0");
        panel.add(controls, "wmin 0");
        panel.add(chart, "wmin 0, hmin 120");
        panel.add(below, "wmin 0");
        Widgets.whileShown(panel, this::update, document.state, document.hidden);
    }

    private void update() {
        keeper.update();
        DocumentState state = document.state.get();
        ExperimentResults results =
                state.results().filter(all -> all.outcomes().size() > 1).orElse(null);
        below.setVisible(results != null);
        chart.fade(CurvesView.isStale(state));
        if (results == null) {
            series.offer(List.of());
            people.hide();
            chart.say(
                    state.results().isEmpty()
                            ? state.absence()
                            : "There is nothing to compare yet.\nMove a slider or add a policy, and keep that change as a variant here.");
            return;
        }
        List<Series> all = CurvesView.offered(results).stream()
                .filter(one -> !one.equals(Series.RT))
                .toList();
        series.offer(all.stream().map(Series::title).toList());
        Series chosen = all.get(series.index());
        people.offer(results.baseline().scenario());
        TimeSeriesCharts curves =
                new TimeSeriesCharts(results, people.part(), false, Widgets.theme(), document.hidden.get());
        chart.show(
                () -> List.of(curves.series(chosen)),
                results.baseline().scenario().calendar());
        List<AvertedHarm> averted = AvertedHarm.of(results, people.part());
        List<String> harms = averted.stream().map(AvertedHarm::harm).distinct().toList();
        boolean intervals = averted.stream().anyMatch(row -> !row.interval().isEmpty());
        List<List<String>> cells = new ArrayList<>();
        for (VariantComparison comparison : results.comparisons()) {
            Function<Function<AvertedHarm, String>, Stream<String>> across = text -> harms.stream()
                    .map(harm -> averted.stream()
                            .filter(row -> row.variant().equals(comparison.variant())
                                    && row.harm().equals(harm))
                            .map(text)
                            .findFirst()
                            .orElse(""));
            cells.add(Stream.concat(
                            Stream.of(comparison.variant()),
                            across.apply(row -> row.figure() + (row.share().isEmpty() ? "" : " (" + row.share() + ")")))
                    .toList());
            if (intervals) {
                cells.add(Stream.concat(
                                Stream.of(state.projection().isPresent() ? "  95% interval" : "  95% of runs"),
                                across.apply(AvertedHarm::interval))
                        .toList());
            }
        }
        rows.show(
                Stream.concat(
                                Stream.of(
                                        people.part() != Groups.ALL
                                                ? "Averted among " + people.title() + " by"
                                                : "Averted by"),
                                harms.stream())
                        .toList(),
                cells);
        Widgets.fit(table, 6);
        showPeaks(results);
        offerBaselinePolicies(results);
        note.setText("Against the baseline"
                + (state.projection().isPresent() ? ", over draws from the fit" : intervals ? ", over paired runs" : "")
                + ". A negative figure means more of the harm. " + String.join(" ", results.scriptsLeftOut()));
        warnOfHarmPutOff(results);
        Widgets.refresh(panel);
    }

    private void warnOfHarmPutOff(ExperimentResults results) {
        putOff.removeAll();
        results.harmPutOff().ifPresent(words -> {
            JPanel card = Widgets.asking(words);
            int twice = 2 * results.baseline().scenario().calendar().lastDay();
            card.add(
                    Widgets.button(
                            "Run twice as long",
                            () -> edits.performOrSay(draft -> new DataEdits(draft).setLastDay(twice))),
                    "growx 0");
            putOff.add(card, "wmin 0");
        });
        putOff.setVisible(putOff.getComponentCount() > 0);
    }

    /** A variant with no script at all is there to show what the policies did, so it gets no offer. */
    private void offerBaselinePolicies(ExperimentResults results) {
        offers.removeAll();
        results.comparisons().stream()
                .filter(comparison -> !comparison.leftOut().isEmpty())
                .map(VariantComparison::variant)
                .filter(variant -> results.outcomes().stream()
                        .map(VariantResult::scenario)
                        .anyMatch(scenario -> scenario.variant().equals(variant)
                                && !scenario.scripts().isEmpty()))
                .limit(MOST_OFFERS)
                .forEach(variant -> {
                    String offer = "Add the baseline's policies to " + variant;
                    offers.add(
                            Widgets.quiet(
                                    offer,
                                    offer,
                                    () -> edits.performOrSay(
                                            draft -> new VariantEdits(draft).addBaselineScripts(variant))),
                            "wmin 0");
                });
        offers.setVisible(offers.getComponentCount() > 0);
    }

    private void showPeaks(ExperimentResults results) {
        Optional<HeadlineFigure> baseline = HeadlineFigure.peak(results.baseline());
        peaksScroll.setVisible(baseline.isPresent());
        peaks.show(
                Stream.concat(
                                Stream.of(
                                        baseline.map(HeadlineFigure::label).orElse("")
                                                + (people.whole().isEmpty() ? "" : ", " + people.whole()),
                                        "People",
                                        "When"),
                                HeadlineFigure.doses(results.baseline()).map(doses -> "Doses in all").stream())
                        .toList(),
                results.outcomes().stream()
                        .flatMap(outcome -> HeadlineFigure.peak(outcome).stream()
                                .map(peak -> Stream.concat(
                                                Stream.of(outcome.scenario().variant(), peak.value(), peak.detail()),
                                                HeadlineFigure.doses(outcome).map(HeadlineFigure::value).stream())
                                        .toList()))
                        .toList());
        Widgets.fit(peaksTable, 5);
    }
}
