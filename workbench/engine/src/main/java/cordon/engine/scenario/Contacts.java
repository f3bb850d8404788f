package cordon.engine.scenario;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Daily contacts by setting. Entry {@code i * groups + j} is what one person of group i has with people of group j. The
 * arrays are shared, and must not be changed.
 */
public final class Contacts {
    private final Map<String, double[]> settings;
    private final double[] total;

    private Contacts(Map<String, double[]> settings, double[] total) {
        this.settings = settings;
        this.total = total;
    }

    /** Returns contacts that are not split by setting. */
    public static Contacts of(double... matrix) {
        return new Contacts(Map.of(), matrix);
    }

    public static Contacts bySetting(Map<String, double[]> settings) {
        double[] total = new double[settings.values().iterator().next().length];
        settings.values().forEach(matrix -> Arrays.setAll(total, i -> total[i] + matrix[i]));
        return new Contacts(Collections.unmodifiableMap(new LinkedHashMap<>(settings)), total);
    }

    /** Returns the matrices by name, of which there are none unless the scenario names settings. */
    public Map<String, double[]> settings() {
        return settings;
    }

    public double[] total() {
        return total;
    }
}
