package cordon.engine.io.map;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The features of a GeoJSON file (RFC 7946) or a TopoJSON file (Bostock and Metcalf 2013). */
public final class MapFile {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final SourceText source;
    private final boolean topology;
    private final List<List<Coordinate>> arcs = new ArrayList<>();
    private final List<List<Feature>> layers = new ArrayList<>();

    /** One thing on the map. Its shape is checked only when it is asked for. */
    public final class Feature {
        private final JsonValue value;

        private Feature(JsonValue value) {
            this.value = value;
        }

        /** Returns the properties that are single values, with the feature's own {@code id} among them. */
        public Map<String, String> properties() {
            Map<String, String> properties =
                    new LinkedHashMap<>(Map.of("id", value.get("id").text()));
            value.get("properties")
                    .members()
                    .forEach((name, property) ->
                            properties.put(name, property.text().strip()));
            properties.values().removeIf(String::isEmpty);
            return properties;
        }

        public Location location() {
            return source.at(value.line());
        }

        /** Returns its polygons, of which there are none if it has no place. {@code name} is for messages. */
        public List<Polygon> polygons(String name) {
            List<Polygon> polygons = new ArrayList<>();
            collect(topology ? value : value.get("geometry"), name, polygons);
            return polygons;
        }
    }

    public MapFile(SourceText source) {
        JsonValue root = JsonValue.read(source);
        this.source = source;
        this.topology = root.get("type").text().equals("Topology");
        if (topology) {
            root.get("arcs").items().forEach(arc -> arcs.add(decode(arc, root.get("transform"))));
            root.get("objects")
                    .members()
                    .values()
                    .forEach(layer -> layers.add(features(
                            layer.get("geometries").isList()
                                    ? layer.get("geometries").items()
                                    : List.of(layer))));
        } else if (root.get("type").text().equals("Feature")) {
            layers.add(features(List.of(root)));
        } else if (root.get("features").isList()) {
            layers.add(features(root.get("features").items()));
        }
        if (layers.stream().allMatch(List::isEmpty)) {
            throw JsonValue.notAMap(source, root.line(), "it has no features");
        }
    }

    /** Returns the features of each layer. GeoJSON has one. */
    public List<List<Feature>> layers() {
        return Collections.unmodifiableList(layers);
    }

    public static Geometry joined(List<Polygon> polygons) {
        return GEOMETRY.createMultiPolygon(polygons.toArray(Polygon[]::new));
    }

    /** Returns whether it has been projected for a screen, as TopoJSON for the web often is. */
    public boolean isInPixels() {
        double reach = arcs.stream()
                .flatMap(List::stream)
                .mapToDouble(point -> Math.abs(point.y))
                .max()
                .orElse(0);
        return reach > 91 && reach < 5000;
    }

    private List<Feature> features(List<JsonValue> values) {
        return values.stream().map(Feature::new).toList();
    }

    private void collect(JsonValue geometry, String name, List<Polygon> into) {
        JsonValue rings = geometry.get(topology ? "arcs" : "coordinates");
        String type = geometry.get("type").text();
        switch (type) {
            case "Polygon" -> polygon(rings, name).ifPresent(into::add);
            case "MultiPolygon" ->
                listIn(rings, name).forEach(part -> polygon(part, name).ifPresent(into::add));
            case "GeometryCollection" ->
                listIn(geometry.get("geometries"), name).stream()
                        .filter(part -> !part.get("type").text().matches(".*(Point|LineString)"))
                        .forEach(part -> collect(part, name, into));
            default -> {
                if (geometry.content() != null && !(topology && type.isEmpty())) {
                    throw broken(
                            geometry, name, type.isEmpty() ? "it has no type" : "it is a " + type + ", not a polygon");
                }
            }
        }
    }

    private Optional<Polygon> polygon(JsonValue rings, String name) {
        List<List<Coordinate>> all =
                listIn(rings, name).stream().map(ring -> ring(ring, name)).toList();
        // Rounding leaves rings without an area in TopoJSON, for islets and enclaves.
        if (all.isEmpty() || all.get(0).size() < 4) {
            return Optional.empty();
        }
        LinearRing[] closed = all.stream()
                .filter(ring -> ring.size() >= 4)
                .map(ring -> GEOMETRY.createLinearRing(ring.toArray(Coordinate[]::new)))
                .toArray(LinearRing[]::new);
        return Optional.of(GEOMETRY.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length)));
    }

    private List<Coordinate> ring(JsonValue ring, String name) {
        List<Coordinate> points = topology
                ? alongArcs(ring, name)
                : listIn(ring, name).stream().map(point -> point(point, name)).toList();
        if (points.size() < (topology ? 1 : 4)) {
            throw broken(ring, name, "a ring has " + Wording.count(points.size(), "point") + ", and needs at least 4");
        }
        if (!points.get(0).equals2D(points.get(points.size() - 1))) {
            throw broken(ring, name, "a ring does not end where it begins");
        }
        return points;
    }

    private List<Coordinate> alongArcs(JsonValue ring, String name) {
        List<Coordinate> points = new ArrayList<>();
        for (double number : ring.numbers()) {
            // Arc i backwards is written as -i - 1.
            double place = number < 0 ? -number - 1 : number;
            if (place >= arcs.size() || place != Math.rint(place)) {
                throw broken(
                        ring,
                        name,
                        "it uses the arc " + Wording.number(number) + ", and the file has "
                                + Wording.count(arcs.size(), "arc"));
            }
            List<Coordinate> arc = arcs.get((int) place);
            for (int p = points.isEmpty() ? 0 : 1; p < arc.size(); p++) {
                points.add(arc.get(number < 0 ? arc.size() - 1 - p : p));
            }
        }
        return points;
    }

    /** With a transform, each point of an arc is a step on a grid from the one before. */
    private List<Coordinate> decode(JsonValue arc, JsonValue transform) {
        List<Coordinate> points = listIn(arc, "an arc").stream()
                .map(point -> point(point, "an arc"))
                .toList();
        if (transform.content() != null) {
            Coordinate scale = point(transform.get("scale"), "the transform");
            Coordinate shift = point(transform.get("translate"), "the transform");
            double x = 0;
            double y = 0;
            for (Coordinate point : points) {
                x += point.x;
                y += point.y;
                point.setCoordinate(new Coordinate(x * scale.x + shift.x, y * scale.y + shift.y));
            }
        }
        return points;
    }

    private Coordinate point(JsonValue point, String name) {
        double[] numbers = point.numbers();
        if (numbers.length < 2 || !Double.isFinite(numbers[0]) || !Double.isFinite(numbers[1])) {
            throw broken(point, name, "a point is not a pair of numbers");
        }
        return new Coordinate(numbers[0], numbers[1]);
    }

    private List<JsonValue> listIn(JsonValue value, String name) {
        if (!value.isList()) {
            throw broken(value, name, "its points are not in lists as its type needs them");
        }
        return value.items();
    }

    private InputException broken(JsonValue where, String name, String reason) {
        return new InputException(
                source.at(where.line()),
                "the shape of " + name + " is broken: " + reason,
                "Mend the file, or export it again, as with mapshaper -clean.");
    }
}
