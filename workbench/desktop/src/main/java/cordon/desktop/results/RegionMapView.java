package cordon.desktop.results;

import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.charts.TimeSeriesCharts;
import cordon.charts.map.RegionMap;
import cordon.charts.map.RegionValues;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The regions in the colours of a series, day by day, beside the curves of the one that is clicked. */
final class RegionMapView {
    private static final String HINT = "Point at a region for its name, and click it for its curves.";

    final JPanel panel =
            Widgets.paper("insets 8 16 8 16, fill, wrap, gap 4, hidemode 3", "[grow, fill]", "[][grow, fill][][]");

    private final Document document;
    private final AsyncImagePanel picture = new AsyncImagePanel("Map");
    private final ChartView curves = new ChartView("Curves of the region");
    private final DayPlayer player;
    private final LabelledComboBox series = new LabelledComboBox("Colour by", this::update);
    private final LabelledComboBox variant = new LabelledComboBox("Variant", this::update);
    private final LabelledComboBox region = new LabelledComboBox("Curves of", this::update);
    private final JCheckBox perCapita = Widgets.check("Per 100,000", true, on -> update());
    private final JCheckBox difference = Widgets.check("Difference", false, on -> update());
    private final JLabel pointed = Widgets.named(Widgets.faint(HINT), "Region pointed at");

    // The painter's thread makes the map, and hands it over once it is on the screen.
    private Optional<RegionMap> map = Optional.empty();
    private List<Object> mapped = List.of();
    private List<Object> charted = List.of();
    private RegionMap.Finder finder = (x, y) -> OptionalInt.empty();
    private Optional<Point> pointer = Optional.empty();
    private int shownDay;

    RegionMapView(Document document) {
        this.document = document;
        this.player = new DayPlayer(document, picture);
        JPanel choices = Widgets.clear("insets 0, nogrid, hidemode 3, fillx", "");
        series.addTo(choices);
        choices.add(perCapita, "gapright 8");
        variant.addTo(choices);
        choices.add(difference, "wmin 0");
        difference.setToolTipText("Show this variant minus the baseline");
        JPanel chooser = Widgets.clear("insets 0 12 0 0, nogrid, hidemode 3", "");
        region.addTo(chooser);
        region.box.setPrototypeDisplayValue("A region with a long name");
        JPanel side = Widgets.clear("insets 0, wrap, fill", "[grow, fill]");
        side.add(chooser, "wmin 0");
        side.add(curves, "wmin 0, hmin 120, growy, pushy");
        JPanel middle = Widgets.clear("insets 4 0 0 0, fill", "");
        middle.add(picture, "wmin 0, hmin 0, grow, push");
        middle.add(side, "w 42%!, hmin 0, growy");
        panel.add(choices, "wmin 0");
        panel.add(middle, "wmin 0, hmin 0");
        panel.add(pointed, "wmin 0");
        panel.add(player.panel, "wmin 0");
        MouseAdapter mouse = new Pointing();
        picture.addMouseListener(mouse);
        picture.addMouseMotionListener(mouse);
        curves.onClick(player.slider::setValue);
        Widgets.whileShown(panel, this::update, document.state, document.day, document.hidden);
    }

    Optional<RegionMap> map() {
        return map;
    }

    private void update() {
        DocumentState state = document.state.get();
        ExperimentResults results = state.results()
                .filter(done -> done.baseline().scenario().strata().hasRegions())
                .orElse(null);
        if (results == null) {
            return;
        }
        picture.fade(CurvesView.isStale(state));
        curves.fade(CurvesView.isStale(state));
        List<VariantResult> regional = results.outcomes().stream()
                .filter(outcome -> outcome.scenario().strata().hasRegions())
                .toList();
        List<Series> offered = CurvesView.offered(results).stream()
                .filter(one -> one.kind() != Series.Kind.RECORDED)
                .toList();
        series.offer(offered.stream().map(Series::title).toList());
        variant.offer(
                regional.stream().map(outcome -> outcome.scenario().variant()).toList());
        difference.setVisible(variant.index() > 0);
        VariantResult outcome = regional.get(variant.index());
        Scenario scenario = outcome.scenario();
        RegionValues.Choice choice = new RegionValues.Choice(
                offered.get(series.index()),
                results.outcomes().indexOf(outcome),
                variant.index() > 0 && difference.isSelected(),
                perCapita.isSelected());
        Theme theme = Widgets.theme();
        List<Object> wanted = List.of(new IdentityKey(results), choice, theme);
        if (!charted.equals(List.of(wanted, region.index(), document.hidden.get()))) {
            region.offer(PartChooser.regions(scenario));
            charted = List.of(wanted, region.index(), document.hidden.get());
            chart(results, choice.series(), scenario.regions().name(region.index() - 1));
        }
        int day = player.until(scenario.calendar().lastDay());
        int marked = region.index() - 1;
        curves.mark(OptionalInt.of(day));
        Optional<RegionMap> earlier = map;
        boolean same = wanted.equals(mapped);
        picture.show((canvas, width, height, scale) -> {
            RegionMap drawn = same
                    ? earlier.orElseThrow()
                    : earlier.map(old -> old.showing(new RegionValues(results, choice), theme))
                            .orElseGet(() -> new RegionMap(new RegionValues(results, choice), theme));
            RegionMap.Finder found = drawn.draw(canvas, width, height, scale, day, marked);
            return () -> {
                map = Optional.of(drawn);
                mapped = wanted;
                finder = found;
                shownDay = day;
                player.day.setText(scenario.calendar().describe(day));
                name();
            };
        });
    }

    private void chart(ExperimentResults results, Series shown, String name) {
        Scenario baseline = results.baseline().scenario();
        TimeSeriesCharts charts = new TimeSeriesCharts(
                results,
                baseline.strata().find(new Strata.Label(name, "all")).orElse(Groups.ALL),
                false,
                Widgets.theme(),
                document.hidden.get());
        curves.show(() -> List.of(charts.series(shown), charts.compartments()), baseline.calendar());
    }

    private OptionalInt underPointer() {
        double zoom = UIScale.getUserScaleFactor();
        return pointer.map(at -> finder.regionAt(at.x / zoom, at.y / zoom)).orElse(OptionalInt.empty());
    }

    private void name() {
        Optional<String> words = underPointer().stream()
                .mapToObj(place -> map.orElseThrow().values().describe(place, shownDay))
                .findFirst();
        pointed.setText(words.orElse(HINT));
        picture.setToolTipText(words.map(Widgets::unmarked).orElse(null));
    }

    private final class Pointing extends MouseAdapter {
        @Override
        public void mouseMoved(MouseEvent event) {
            pointer = Optional.of(event.getPoint());
            name();
        }

        @Override
        public void mouseExited(MouseEvent event) {
            pointer = Optional.empty();
            name();
        }

        @Override
        public void mousePressed(MouseEvent event) {
            mouseMoved(event);
            region.box.setSelectedIndex(
                    Math.min(region.box.getItemCount() - 1, underPointer().orElse(Regions.ALL) + 1));
        }
    }
}
