package cordon.engine.io.map;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Geometry;

/** The shape of each region that has one, in the coordinates of its file, and the names to show. Regions go by their place. */
public final class RegionShapes {
    public static final RegionShapes NONE = new RegionShapes(Map.of(), Map.of(), false);

    private final Map<Integer, Geometry> shapes;
    private final Map<Integer, String> labels;
    private final boolean inPixels;

    public RegionShapes(Map<Integer, Geometry> shapes, Map<Integer, String> labels, boolean inPixels) {
        this.shapes = Collections.unmodifiableMap(new TreeMap<>(shapes));
        this.labels = Map.copyOf(labels);
        this.inPixels = inPixels;
    }

    /** Returns the shapes, which must not be changed. */
    public Map<Integer, Geometry> shapes() {
        return shapes;
    }

    /** Returns a region's name with what the map calls it, such as "Lodi (098)". */
    public String title(int region, String name) {
        String label = labels.getOrDefault(region, name);
        return label.equals(name) ? name : label + " (" + name + ")";
    }

    /** Returns whether the file has been projected for a screen, so that y runs downwards. */
    public boolean isInPixels() {
        return inPixels;
    }
}
