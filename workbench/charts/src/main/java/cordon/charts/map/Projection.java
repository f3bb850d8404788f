package cordon.charts.map;

import cordon.engine.io.map.RegionShapes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Puts a map's points on a plane on which y runs downwards. Equal areas stay equal. */
interface Projection {
    Coordinate apply(double x, double y);

    /** Chooses Lambert's azimuthal projection about the middle of the shapes, or Equal Earth for much of the world. Points that are not degrees stay as they are. */
    static Projection of(RegionShapes map) {
        List<Coordinate> points = map.shapes().values().stream()
                .map(Geometry::getCoordinates)
                .flatMap(Stream::of)
                .toList();
        if (map.isInPixels() || points.stream().anyMatch(point -> Math.abs(point.x) > 361 || Math.abs(point.y) > 91)) {
            return (x, y) -> new Coordinate(x, map.isInPixels() ? y : -y);
        }
        double[] sum = new double[3];
        for (Geometry shape : map.shapes().values()) {
            double[] direction = direction(shape.getCoordinate().x, shape.getCoordinate().y);
            Arrays.setAll(sum, axis -> sum[axis] + direction[axis]);
        }
        double longitude = Math.toDegrees(Math.atan2(sum[1], sum[0]));
        double latitude = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
        DoubleBinaryOperator nearness = (x, y) -> {
            double[] point = direction(x - longitude, y);
            return Math.sin(latitude) * point[2] + Math.cos(latitude) * point[0];
        };
        if (points.stream().anyMatch(point -> nearness.applyAsDouble(point.x, point.y) < -0.2)) {
            return Projection::equalEarth;
        }
        // Snyder (1987), Map Projections: A Working Manual, equations 24-2, 22-4 and 22-5.
        return (x, y) -> {
            double[] point = direction(x - longitude, y);
            double scale = Math.sqrt(2 / (1 + nearness.applyAsDouble(x, y)));
            return new Coordinate(
                    scale * point[1], scale * (Math.sin(latitude) * point[0] - Math.cos(latitude) * point[2]));
        };
    }

    private static double[] direction(double longitude, double latitude) {
        double across = Math.cos(Math.toRadians(latitude));
        return new double[] {
            across * Math.cos(Math.toRadians(longitude)),
            across * Math.sin(Math.toRadians(longitude)),
            Math.sin(Math.toRadians(latitude))
        };
    }

    /** Savric, Patterson and Jenny (2019). */
    private static Coordinate equalEarth(double longitude, double latitude) {
        double t = Math.asin(Math.sqrt(3) / 2 * Math.sin(Math.toRadians(latitude)));
        double t2 = t * t;
        double t6 = t2 * t2 * t2;
        double slope = 1.340264 - 3 * 0.081106 * t2 + t6 * (7 * 0.000893 + 9 * 0.003796 * t2);
        return new Coordinate(
                2 * Math.toRadians(longitude) * Math.cos(t) / (Math.sqrt(3) * slope),
                -t * (1.340264 - 0.081106 * t2 + t6 * (0.000893 + 0.003796 * t2)));
    }
}
