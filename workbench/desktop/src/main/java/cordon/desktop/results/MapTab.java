package cordon.desktop.results;

import static java.util.Objects.requireNonNull;

import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.Widgets;
import java.awt.BorderLayout;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The map that a scenario has: that of its regions, or of its model's grid or graph. */
public final class MapTab {
    public final JPanel panel = new JPanel(new BorderLayout());

    private final OpenScenario open;
    private @Nullable MapView places;
    private @Nullable RegionMapView regions;
    private boolean regional;

    /** Writes an animation. */
    public interface Animation {
        void export(OutputStream file) throws IOException;
    }

    public MapTab(OpenScenario open) {
        this.open = open;
        open.document.state.listen(state -> choose());
    }

    /** Returns what is shown, if there is anything yet. */
    public Optional<Animation> animation() {
        return regional
                ? Optional.ofNullable(regions).flatMap(RegionMapView::map).map(map -> map::export)
                : Optional.ofNullable(places).flatMap(MapView::renderer).map(renderer -> renderer::export);
    }

    private void choose() {
        regional = open.document
                .state
                .get()
                .results()
                .filter(results -> results.baseline().scenario().strata().hasRegions())
                .isPresent();
        regions = regional && regions == null ? new RegionMapView(open.document) : regions;
        places = !regional && places == null ? new MapView(open) : places;
        JPanel wanted = regional ? requireNonNull(regions).panel : requireNonNull(places).panel;
        if (!panel.isAncestorOf(wanted)) {
            panel.removeAll();
            SwingUtilities.updateComponentTreeUI(wanted);
            panel.add(wanted);
            Widgets.refresh(panel);
        }
    }
}
