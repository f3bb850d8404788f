package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.map.MapFile;
import cordon.engine.io.map.RegionShapes;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Regions;
import cordon.engine.scenario.format.RegionsFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Reads {@code regions.map}, and gives each region its shapes. Those of other places are passed over. */
final class RegionShapesReader {
    private static final int MOST_NAMED = 5;

    private final Mapping keys;
    private final Regions regions;
    private final Problems problems;
    private final RegionNames names;

    private RegionShapesReader(Mapping keys, Regions regions, Problems problems) {
        this.keys = keys;
        this.regions = regions;
        this.problems = problems;
        this.names = new RegionNames(regions, problems);
    }

    static RegionShapes read(Node written, Regions regions, ReadContext reading) {
        Mapping keys = RegionsReader.withFile(written);
        keys.allowOnly(RegionsFormat.MAP.names(), "a map");
        Scalar file = keys.required("file", "a map", "regions.geojson").scalar("file");
        SourceText source = reading.files.document(reading.files.data(file.text(), file.location()), file.location());
        return reading.remembered(
                List.of(source, keys, regions),
                RegionShapes.class,
                remarks -> new RegionShapesReader(keys, regions, remarks).read(source));
    }

    private RegionShapes read(SourceText source) {
        MapFile map = new MapFile(source);
        List<String> properties = map.layers().stream()
                .flatMap(List::stream)
                .flatMap(feature -> feature.properties().keySet().stream())
                .distinct()
                .toList();
        List<String> candidates =
                property("key", properties, source).map(List::of).orElse(properties);
        List<MapFile.Feature> features = List.of();
        String key = "";
        long most = 0;
        for (List<MapFile.Feature> some : map.layers()) {
            List<Map<String, String>> values =
                    some.stream().map(MapFile.Feature::properties).toList();
            for (String candidate : candidates) {
                long matches = matches(values.stream()
                        .map(own -> own.getOrDefault(candidate, ""))
                        .distinct()
                        .toList());
                if (matches > most) {
                    most = matches;
                    features = some;
                    key = candidate;
                }
            }
        }
        if (most == 0) {
            throw new InputException(
                    keys.at(keys.has("key") ? "key" : "file"),
                    "no shape in " + source.name() + " has the name of a region"
                            + (keys.has("key") ? " under " + Wording.quote(candidates.get(0)) : ""),
                    "As key, give the property that holds names such as " + Wording.quote(regions.name(0))
                            + ". The file has: " + String.join(", ", properties) + ".");
        }
        problems.read(source.name(), Wording.count(features.size(), "shape") + ", named by " + key);
        List<MapFile.Feature> layer = features;
        return match(
                features,
                key,
                property("label", properties, source).or(() -> likelyLabel(properties, layer)),
                map.isInPixels());
    }

    /** An exact match counts for more than a loose one. */
    private long matches(List<String> values) {
        return values.stream()
                .mapToLong(value -> regions.find(value).isPresent() ? 3 : names.knows(value) ? 2 : 0)
                .sum();
    }

    private RegionShapes match(List<MapFile.Feature> features, String key, Optional<String> label, boolean inPixels) {
        Map<Integer, List<Polygon>> polygons = new TreeMap<>();
        Map<Integer, String> labels = new HashMap<>();
        for (MapFile.Feature feature : features) {
            Map<String, String> properties = feature.properties();
            String name = properties.getOrDefault(key, "");
            if (names.knows(name)) {
                int region = names.index(name, feature::location);
                polygons.computeIfAbsent(region, any -> new ArrayList<>())
                        .addAll(feature.polygons(Wording.quote(name)));
                label.map(properties::get).ifPresent(shown -> labels.putIfAbsent(region, Wording.printable(shown)));
            }
        }
        polygons.values().removeIf(List::isEmpty);
        List<String> missing = IntStream.range(0, regions.count())
                .filter(region -> !polygons.containsKey(region))
                .mapToObj(regions::name)
                .toList();
        if (!missing.isEmpty()) {
            problems.warn(
                    keys.at("file"),
                    "the map has no shape for " + Wording.count(missing.size(), "region") + ": "
                            + missing.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                            + (missing.size() > MOST_NAMED ? ", ..." : ""),
                    "The results have them, and the map leaves them out. Give each a shape with its name under "
                            + Wording.quote(key) + ".");
        }
        Map<Integer, Geometry> shapes = new TreeMap<>();
        polygons.forEach((region, own) -> shapes.put(region, MapFile.joined(own)));
        return new RegionShapes(shapes, labels, inPixels);
    }

    private Optional<String> property(String key, List<String> properties, SourceText source) {
        return keys.scalarAt(key).map(name -> {
            if (!properties.contains(name.text())) {
                throw new InputException(
                        name.location(),
                        "the shapes in " + source.name() + " have no property " + Wording.quote(name.text()),
                        Suggestion.among(name.text(), properties));
            }
            return name.text();
        });
    }

    /** Returns the property that is called a name, and tells the most features apart. */
    private static Optional<String> likelyLabel(List<String> properties, List<MapFile.Feature> features) {
        return properties.stream()
                .filter(property -> property.matches("(?i).*name.*"))
                .max(Comparator.comparingLong(property -> features.stream()
                        .map(feature -> feature.properties().get(property))
                        .distinct()
                        .count()));
    }
}
