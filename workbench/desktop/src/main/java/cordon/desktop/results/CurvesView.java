package cordon.desktop.results;

import cordon.charts.TimeSeriesCharts;
import cordon.desktop.edit.PolicyBar;
import cordon.desktop.policies.TimelineView;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.model.Series;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The headline figures, the chart, and the choice of series, group and scale. */
public final class CurvesView {
    private static final String COMPARTMENTS = "Compartments";
    private static final String OVERVIEW = "Everything at a glance";
    private static final String HINT = "Point at the chart for values, and drag to zoom.";

    public final JPanel panel =
            Widgets.paper("insets 0, fill, wrap, gap 0, hidemode 3", "[grow, fill]", "[][grow, fill][][][]");
    public final ChartView chart = new ChartView("Curves");
    public final TimelineView timeline;

    private final Document document;
    private final ConditionChoices conditions = new ConditionChoices();
    private final HeadlineStrip headlines = new HeadlineStrip();
    private final LabelledComboBox series = new LabelledComboBox("Series", this::update);
    private final PartChooser people = new PartChooser("Group", this::update);
    private final JCheckBox log = Widgets.check("Log scale", false, on -> update());
    private final JCheckBox variants = Widgets.check("Variants", false, on -> update());
    private final JLabel stale =
            Widgets.named(Widgets.label("Out of date", "font: bold; foreground: $Actions.Red"), "Stale");
    private final JLabel pointed =
            Widgets.named(Widgets.label(HINT, "font: -1; foreground: fade($Label.foreground,75%)"), "Values");
    private List<Object> shown = List.of();
    private int variantsSeen = Integer.MAX_VALUE;
    private int observationsSeen = Integer.MAX_VALUE;

    public CurvesView(OpenScenario open, SheetHost sheets, Consumer<Location> showScript) {
        this.document = open.document;
        timeline = new TimelineView(open, chart, sheets, showScript, this::chartConditions);
        chart.whenEmpty("These conditions compare no numbers, so there is nothing to chart.");
        JPanel controls = Widgets.clear("insets 4 16 8 16, hidemode 3, nogrid, fillx", "");
        series.addTo(controls);
        people.addTo(controls);
        controls.add(log);
        controls.add(variants);
        controls.add(BandsSwitch.of(document));

        chart.pointed.listen(text -> pointed.setText(text.isEmpty() ? HINT : text));
        chart.onClick(document.day::set);
        document.day.listen(day -> chart.mark(day > 0 ? OptionalInt.of(day) : OptionalInt.empty()));
        panel.add(headlines.panel, "wmin 0");
        panel.add(chart, "wmin 0, hmin 0");
        panel.add(timeline.panel, "wmin 0, gaptop 2");
        JPanel below = Widgets.clear("insets 2 13 0 16, hidemode 3, nogrid, fillx", "");
        below.add(timeline.adders);
        below.add(pointed, "wmin 0, gapleft 12");
        below.add(stale, "gapleft push");
        panel.add(below, "wmin 0");
        panel.add(controls, "wmin 0");
        Widgets.whileShown(panel, this::update, document.state, document.hidden);
    }

    static boolean isStale(DocumentState state) {
        return state.phase() != DocumentState.Phase.DONE && state.phase() != DocumentState.Phase.RUNNING;
    }

    /** Returns every series of any variant, those that say most first. */
    static List<Series> offered(ExperimentResults results) {
        Scenario scenario = results.baseline().scenario();
        Description model = scenario.description();
        return Stream.of(
                        scenario.observations().stream()
                                .map(observed -> observed.model().series()),
                        Stream.concat(
                                        Stream.of("infections")
                                                .filter(name -> scenario.model().transmits()),
                                        model.outcomes().keySet().stream())
                                .map(name -> Series.named("new_" + name, model)),
                        results.outcomes().stream().flatMap(outcome -> outcome.columns().all().stream()))
                .flatMap(each -> each)
                .distinct()
                .toList();
    }

    private void chartConditions(PolicyBar bar) {
        conditions.pick(bar).ifPresent(title -> {
            update();
            series.select(title);
            update();
        });
    }

    private void update() {
        DocumentState state = document.state.get();
        stale.setVisible(isStale(state) && state.results().isPresent());
        pointed.setVisible(state.results().isPresent());
        headlines.fade(isStale(state));
        chart.fade(isStale(state));
        ExperimentResults results = state.results().orElse(null);
        if (results == null) {
            series.offer(List.of());
            people.hide();
            log.setVisible(false);
            variants.setVisible(false);
            chart.say(state.absence());
            timeline.show(Set.of());
            return;
        }
        Scenario scenario = results.baseline().scenario();
        List<Series> all = offered(results);
        boolean seriesFirst =
                !scenario.observations().isEmpty() || results.outcomes().size() > 1;
        List<String> titles = new ArrayList<>(all.stream().map(Series::title).toList());
        titles.addAll(seriesFirst ? 1 : 0, List.of(COMPARTMENTS, OVERVIEW));
        state.experiment().map(conditions::of).ifPresent(more -> titles.addAll(titles.indexOf(OVERVIEW) + 1, more));
        series.offer(titles);
        // Data that has just been added is what its owner wants to see.
        if (scenario.observations().size() > observationsSeen) {
            series.select(scenario.observations()
                    .get(scenario.observations().size() - 1)
                    .model()
                    .series()
                    .title());
        }
        observationsSeen = scenario.observations().size();
        people.offer(scenario);
        log.setVisible(true);
        variants.setVisible(
                !scenario.observations().isEmpty() && results.outcomes().size() > 1);
        // A variant that has just been made is what its maker wants to see.
        variants.setSelected(variants.isSelected() || results.outcomes().size() > variantsSeen);
        if (results.outcomes().size() > variantsSeen && series.chosen().equals(COMPARTMENTS)) {
            series.select(titles.get(0));
        }
        variantsSeen = results.outcomes().size();
        Set<String> hidden = variants.isVisible() && !variants.isSelected()
                ? results.outcomes().stream()
                        .skip(1)
                        .map(outcome -> outcome.scenario().variant())
                        .collect(Collectors.toSet())
                : document.hidden.get();
        String chosen = series.chosen();
        document.wantRt(chosen.equals(OVERVIEW) || chosen.equals(Series.RT.title()));
        List<Object> wanted =
                List.of(new IdentityKey(results), chosen, people.part(), log.isSelected(), hidden, Widgets.theme());
        if (!wanted.equals(shown)) {
            shown = wanted;
            // The chart is drawn on another thread, so it is begun first.
            chart(results, all, hidden);
            boolean severalCurves = hidden.size() < results.outcomes().size() - 1;
            headlines.show(
                    HeadlineFigure.of(results.baseline()),
                    severalCurves
                            ? "of the baseline" + (people.whole().isEmpty() ? "" : ", " + people.whole())
                            : people.whole().isEmpty() ? "" : "of " + people.whole());
        }
        timeline.show(hidden);
    }

    private void chart(ExperimentResults results, List<Series> all, Set<String> hidden) {
        String chosen = series.chosen();
        TimeSeriesCharts curves =
                new TimeSeriesCharts(results, people.part(), log.isSelected(), Widgets.theme(), hidden);
        chart.show(
                conditions.charts(chosen, log.isSelected(), Widgets.theme()).orElse(() -> switch (chosen) {
                    case OVERVIEW -> curves.overview();
                    case COMPARTMENTS -> List.of(curves.compartments());
                    default ->
                        all.stream()
                                .filter(one -> one.title().equals(chosen))
                                .limit(1)
                                .map(curves::series)
                                .toList();
                }),
                results.baseline().scenario().calendar());
    }
}
