package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.desktop.widgets.ChartView;
import java.awt.Point;
import java.io.IOException;
import java.nio.file.Files;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;

class RegionsIT extends WindowFixture {
    private void load(String item, String name, String text) throws IOException {
        user.answer = Files.writeString(folder.resolve(name), text);
        user.menu(item);
    }

    private void awaitText(String words) {
        user.await(words, () -> user.view().document.text().contains(words));
        user.settle(DONE);
    }

    @Test
    void regionsCommutersAndAMapAreLoadedByMouseAndAClickGivesARegionsCurves() throws Exception {
        user.open(
                Files.writeString(
                        folder.resolve("flu.yaml"),
                        "model: sir\ndays: 60\npopulation: 1000\nparameters: {beta: 0.4, gamma: 0.1}\n"),
                DONE);

        load("Regions and their people...", "people.csv", "name,population,area\nwest,6000,3\neast,4000,5\n");
        user.press("Load");
        awaitText("column: population");
        load("Commuters...", "pairs.csv", "home,work,commuters\nwest,east,600\neast,west,50\n");
        user.press("Load");
        awaitText("from: home, to: work, column: commuters");
        user.menu("A region's own value...");
        user.fill("Value", "10");
        user.press("Set");
        awaitText("west: {initial.I: 10}");
        load("Map...", "map.geojson", """
                {"type": "FeatureCollection", "features": [
                 {"type": "Feature", "id": "east", "geometry": {"type": "Polygon", "coordinates": [[[1,0],[2,0],[2,1],[1,1],[1,0]]]}},
                 {"type": "Feature", "id": "west", "geometry": {"type": "Polygon", "coordinates": [[[0,0],[1,0],[1,1],[0,1],[0,0]]]}}]}
                """);
        awaitText("map.geojson");
        assertThat(user.state().problems()).isEmpty();

        JComponent map = user.find(JComponent.class, "Map");
        user.idle();
        user.click(map, Driver.get(() -> new Point(map.getWidth() * 3 / 4, map.getHeight() / 2)));
        ChartView curves = user.find(ChartView.class, "Curves of the region");
        user.await(
                "the region's curves",
                () -> curves.charts().stream()
                        .anyMatch(chart -> chart.getTitle().getText().equals("Infections per day: east")));
        assertThat(Driver.get(() -> user.look(JLabel.class, "Region pointed at")
                        .orElseThrow()
                        .getText()))
                .startsWith("east: ");
        assertThat(user.unnamed()).isEmpty();

        user.answer = folder.resolve("map.gif");
        user.menu("Animation as GIF...");
        user.await("the GIF", () -> Files.exists(folder.resolve("map.gif")));

        user.menu("Travel limit");
        user.choose("Add a region", "east");
        user.await(
                "the script",
                () -> user.state()
                        .file()
                        .orElseThrow()
                        .scripts()
                        .get(0)
                        .text()
                        .contains("reduce: 0.8, regions: ['east']"));
    }

    @Test
    void aRegionsOwnValueBecomesAVariantWhoseDifferenceIsMapped() throws Exception {
        user.open(Files.writeString(folder.resolve("flu.yaml"), """
                model: sir
                days: 60
                regions:
                  people: {west: 6000, east: 4000}
                  commuting: {west: {east: 600}}
                  local: {west: {initial.I: 10, beta: 0.4}}
                """), DONE);

        user.enter("beta in west", "0.2");
        awaitText("beta: 0.2");
        Driver.act(() -> user.view()
                .open
                .edits
                .keepAsVariant("calm", user.view().open.edits.changes()));
        awaitText("calm: {regions.local.west.beta: 0.2}");
        user.menu("Show Map");
        user.choose("Variant", "calm");
        user.press("Difference");
        user.press("Step");
        user.idle();
        JComponent map = user.find(JComponent.class, "Map");
        user.click(map, Driver.get(() -> new Point(map.getWidth() / 4, map.getHeight() / 2)));

        user.await(
                "the value",
                () -> user.look(JLabel.class, "Region pointed at")
                        .orElseThrow()
                        .getText()
                        .startsWith("west: -"));
        assertThat(Driver.get(() -> user.view().document.text())).contains("beta: 0.4");
    }
}
