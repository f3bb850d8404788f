package cordon.charts.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.charts.Theme;
import cordon.engine.io.map.RegionShapes;
import cordon.engine.model.Regions;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

class RegionMapTest {
    private static ExperimentResults results(Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("two.yaml"), """
                model: {compartments: [S, I], flows: [{from: S, to: I, rate: k}]}
                days: 4
                parameters: {k: 0.1}
                regions: {people: {"<b>west</b>": 1000, east: 4000}}
                variants: {faster: {regions.local.east.k: 0.3}}
                """);
        return new ExperimentRunner(
                        Experiment.prepare(ScenarioFile.read(file, PluginRegistry.of(), List.of(), List.of())))
                .run();
    }

    private static RegionValues values(ExperimentResults results, int variant, boolean perCapita) {
        return new RegionValues(
                results,
                new RegionValues.Choice(results.baseline().columns().named("I"), variant, variant > 0, perCapita));
    }

    @Test
    void aDifferencePer100000HasAScaleThatRunsBothWays(@TempDir Path folder) throws IOException {
        RegionValues values = values(results(folder), 1, true);
        double most = 100_000 * (Math.exp(-0.4) - Math.exp(-1.2));

        assertThat(values.on(1, 4)).isCloseTo(most, within(1.0));
        assertThat(values.scale().place(values.on(0, 4))).isCloseTo(0.5, within(0.01));
        assertThat(values.scale().place(-most)).isCloseTo(0, within(1e-4));
    }

    @Test
    void aPointFindsItsTileWhoseColourDarkensOnOneScale(@TempDir Path folder) throws IOException {
        RegionMap map = new RegionMap(values(results(folder), 0, false), Theme.LIGHT);
        BufferedImage image = new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB);

        map.draw(image.createGraphics(), 400, 300, 1, 0, Regions.ALL);
        int first = image.getRGB(300, 90);
        RegionMap.Finder finder = map.draw(image.createGraphics(), 400, 300, 1, 4, Regions.ALL);

        assertThat(List.of(finder.regionAt(100, 90), finder.regionAt(300, 90), finder.regionAt(200, 90)))
                .containsExactly(OptionalInt.of(0), OptionalInt.of(1), OptionalInt.empty());
        // The two ends of viridis.
        assertThat(List.of(first & 0xFFFFFF, image.getRGB(300, 90) & 0xFFFFFF)).containsExactly(0xFDE725, 0x440154);
    }

    @Test
    void theGifHasEachDayAndTheReportShowsNamesAsText(@TempDir Path folder) throws IOException {
        ExperimentResults results = results(folder);
        ByteArrayOutputStream gif = new ByteArrayOutputStream();

        new RegionMap(values(results, 0, true), Theme.DARK).export(gif);

        javax.imageio.ImageReader reader =
                ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(gif.toByteArray())));
        assertThat(reader.getNumImages(true)).isEqualTo(5);
        assertThat(new cordon.charts.report.Report(results, results.file(), Optional.empty(), false, "", 1).html())
                .contains("<title>&lt;b&gt;west&lt;/b&gt;: ")
                .doesNotContain("<b>west");
    }

    /** On a sphere, the area of a small square of degrees goes as the cosine of its latitude. */
    @ParameterizedTest
    @CsvSource({"10, 30", "179, -170", "-100, 100"})
    void equalAreasStayEqualAlsoAcrossTheDateLineAndOverTheWorld(double west, double east) {
        GeometryFactory geometry = new GeometryFactory();
        Projection projection = Projection.of(new RegionShapes(
                Map.of(
                        0,
                        geometry.toGeometry(new Envelope(west, west + 1, 0, 1)),
                        1,
                        geometry.toGeometry(new Envelope(east, east + 1, 60, 61)),
                        2,
                        geometry.toGeometry(new Envelope(west, west + 1, -40, -39))),
                Map.of(),
                false));
        DoubleBinaryOperator area = (x, y) -> geometry.createPolygon(new Coordinate[] {
                    projection.apply(x, y),
                    projection.apply(x + 0.01, y),
                    projection.apply(x, y + 0.01),
                    projection.apply(x, y)
                })
                .getArea();

        assertThat(area.applyAsDouble(east, 60) / area.applyAsDouble(west, 0)).isCloseTo(0.5, within(1e-3));
        assertThat(projection.apply(east, 60).x).isGreaterThan(projection.apply(west, 0).x);
        assertThat(projection.apply(east, 60).y).isLessThan(projection.apply(west, 0).y);
    }
}
