package cordon.desktop.results;

import cordon.app.run.ModelViews;
import cordon.charts.Theme;
import cordon.charts.TimeSeriesCharts;
import cordon.charts.map.MapRenderer;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.model.Groups;
import cordon.engine.results.ExperimentResults;
import cordon.sdk.Compartment;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;

/** The grid or the graph, day by day, above the curves that its day is tied to. */
final class MapView {
    final JPanel panel =
            Widgets.paper("insets 8 16 8 16, fill, wrap, gap 4, hidemode 3", "[grow, fill]", "[grow, fill][]");
    private final Document document;
    private final BackgroundJob<Optional<MapRenderer>> job;
    private final AsyncImagePanel picture = new AsyncImagePanel("Map");
    private final ChartView curves = new ChartView("Curves under the map");
    private final JPanel side = Widgets.clear("insets 0, wrap, fill", "[grow, fill]");
    private final JPanel legend = Widgets.clear("insets 8 12 0 0, wrap, gapy 4", "");
    private final DayPlayer player;
    private final LabelledComboBox variant = new LabelledComboBox("Variant", this::record);
    private List<Object> filmed = List.of();

    MapView(OpenScenario open) {
        this.document = open.document;
        this.player = new DayPlayer(document, picture);
        this.job = open.analyses.history;
        JPanel top = new JPanel(new MigLayout("insets 0, fill, hidemode 3", "", "[grow, fill]"));
        top.setOpaque(false);
        JPanel choice = Widgets.clear("insets 0 12 0 0, nogrid, hidemode 3", "");
        variant.addTo(choice);
        side.add(choice, "wmin 0");
        side.add(legend, "wmin 0");
        side.add(curves, "wmin 0, hmin 120, hmax 340, growy, pushy, aligny top");
        top.add(picture, "wmin 0, hmin 0, grow, push");
        top.add(side, "w 40%!, growy");
        curves.onClick(player.slider::setValue);
        panel.add(top, "wmin 0, hmin 0");
        panel.add(player.panel, "wmin 0");
        Widgets.whileShown(panel, this::record, open.document.state);
        Widgets.whileShown(panel, this::project, job.status, open.document.day);
    }

    Optional<MapRenderer> renderer() {
        return job.status
                .get()
                .result()
                .flatMap(found -> found)
                .filter(found -> job.status.get().problems().isEmpty());
    }

    private void record() {
        DocumentState state = document.state.get();
        Theme theme = Widgets.theme();
        picture.fade(CurvesView.isStale(state));
        state.ready()
                .ifPresent(ready -> variant.offer(ready.plans().stream()
                        .map(plan -> plan.scenario().variant())
                        .toList()));
        int chosen = variant.index();
        state.ready()
                .filter(ready -> !filmed.equals(List.of(ready, theme, chosen)))
                .ifPresent(experiment -> {
                    filmed = List.of(experiment, theme, chosen);
                    job.start(progress -> ModelViews.layoutHistory(
                                    experiment.plans().get(chosen))
                            .map(history -> new MapRenderer(history, theme)));
                    ExperimentResults results = new ExperimentResults(
                            experiment.file(),
                            List.of(state.results().orElseThrow().outcomes().get(chosen)),
                            List.of(),
                            List.of());
                    TimeSeriesCharts all = new TimeSeriesCharts(results, Groups.ALL, false, theme);
                    curves.show(
                            () -> List.of(all.compartments()),
                            results.baseline().scenario().calendar());
                    legend.removeAll();
                    for (Compartment compartment :
                            results.baseline().scenario().description().compartments()) {
                        legend.add(
                                Widgets.label(
                                        "\u25A0",
                                        String.format(
                                                Locale.ROOT,
                                                "foreground: #%06X",
                                                MapRenderer.colour(
                                                                        compartment,
                                                                        results.baseline()
                                                                                .scenario()
                                                                                .description(),
                                                                        theme)
                                                                .getRGB()
                                                        & 0xFFFFFF)),
                                "split 2");
                        legend.add(Widgets.label(compartment.label(), ""));
                    }
                    legend.add(Widgets.help("The map is of the first replicate."), "wmin 0, growx, pushx");
                    Widgets.refresh(legend);
                });
        project();
    }

    private void project() {
        MapRenderer renderer = renderer().orElse(null);
        side.setVisible(renderer != null);
        player.panel.setVisible(renderer != null);
        if (renderer == null) {
            BackgroundJob.Status<Optional<MapRenderer>> status = job.status.get();
            picture.say(
                    status.running()
                            ? "Preparing the map..."
                            : status.problems().stream()
                                    .map(problem -> Character.toUpperCase(
                                                    problem.message().charAt(0))
                                            + problem.message().substring(1) + ".\n"
                                            + problem.advice().replace(". ", ".\n"))
                                    .findFirst()
                                    .orElse(
                                            status.result().isEmpty()
                                                    ? document.state.get().absence()
                                                    : "This model mixes everyone alike, so it has no map.\nRegions, and models on a grid or a network, are shown here, day by day."));
            return;
        }
        int shown = player.until(renderer.history().lastDay());
        curves.mark(OptionalInt.of(shown));
        picture.show((canvas, width, height, scale) -> {
            BufferedImage frame = renderer.frame(shown, (int) (Math.min(width, height) * scale));
            canvas.scale(1 / scale, 1 / scale);
            canvas.drawImage(
                    frame,
                    (int) (width * scale - frame.getWidth()) / 2,
                    (int) (height * scale - frame.getHeight()) / 2,
                    null);
            return () ->
                    player.day.setText(renderer.history().scenario().calendar().describe(shown));
        });
    }
}
