package cordon.charts.map;

import cordon.engine.io.map.RegionShapes;
import cordon.engine.scenario.Scenario;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The regions on a plane: their projected shapes or, without a map, a tile for each. It is immutable. */
public final class Outlines {
    private static final Map<Object, Outlines> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());
    private static final double TILE = 0.94;

    // Detail that is less than this share of the whole map is under a pixel on any screen.
    private static final double DETAIL = 1 / 4000.0;

    private final Map<Integer, Geometry> shapes = new LinkedHashMap<>();
    private final Envelope bounds = new Envelope();
    private final boolean tiles;

    private Outlines(Map<Integer, Geometry> placed, boolean tiles) {
        this.tiles = tiles;
        placed.values().forEach(shape -> bounds.expandToInclude(shape.getEnvelopeInternal()));
        bounds.expandBy(1e-9 * (1 + bounds.maxExtent()));
        // The largest come first, so that an enclave is drawn over a shape that has no hole for it.
        placed.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        shape -> tiles ? 0 : -shape.getValue().getArea()))
                .forEach(
                        shape -> shapes.put(shape.getKey(), simplified(shape.getValue(), DETAIL * bounds.maxExtent())));
    }

    public static Outlines of(Scenario scenario) {
        RegionShapes map = scenario.shapes();
        return map.shapes().isEmpty()
                ? KNOWN.computeIfAbsent(
                        scenario.regions(), key -> tiles(scenario.regions().count()))
                : KNOWN.computeIfAbsent(map, key -> projected(map));
    }

    boolean areTiles() {
        return tiles;
    }

    /** Returns the width over the height. */
    public double aspect() {
        return bounds.getWidth() / bounds.getHeight();
    }

    /** Returns each region's shape, as large as fits an area, in the order in which they are to be drawn. */
    public Map<Integer, Shape> fitted(double width, double height) {
        double scale = Math.min(width / bounds.getWidth(), height / bounds.getHeight());
        ShapeWriter writer = new ShapeWriter((from, to) -> to.setLocation(
                width / 2 + scale * (from.x - bounds.centre().x), height / 2 + scale * (from.y - bounds.centre().y)));
        Map<Integer, Shape> fitted = new LinkedHashMap<>();
        shapes.forEach((region, shape) -> fitted.put(region, path(writer.toShape(simplified(shape, 0.3 / scale)))));
        return fitted;
    }

    /** The library's own shapes can only be drawn, and cannot say what they contain. */
    private static Shape path(Shape drawn) {
        Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        path.append(drawn, false);
        return path;
    }

    private static Geometry simplified(Geometry shape, double tolerance) {
        return shape.getNumPoints() < 12 ? shape : TopologyPreservingSimplifier.simplify(shape, tolerance);
    }

    private static Outlines projected(RegionShapes map) {
        Projection projection = Projection.of(map);
        Map<Integer, Geometry> placed = new TreeMap<>();
        map.shapes().forEach((region, shape) -> {
            Geometry copy = shape.copy();
            copy.apply((CoordinateFilter) point -> point.setCoordinate(projection.apply(point.x, point.y)));
            copy.geometryChanged();
            placed.put(region, copy);
        });
        return new Outlines(placed, false);
    }

    private static Outlines tiles(int count) {
        int columns = (int) Math.ceil(Math.sqrt(count));
        GeometryFactory geometry = new GeometryFactory();
        Map<Integer, Geometry> placed = new TreeMap<>();
        for (int region = 0; region < count; region++) {
            int row = region / columns;
            Coordinate corner = new Coordinate(region % columns, row);
            placed.put(region, geometry.toGeometry(new Envelope(corner.x, corner.x + TILE, corner.y, corner.y + TILE)));
        }
        return new Outlines(placed, true);
    }
}
