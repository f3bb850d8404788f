package cordon.engine.scenario;

import cordon.engine.model.Commuting;
import cordon.engine.model.Mixing;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Daily contacts by setting, and where they are made. Entry {@code i * groups + j} is what one person of group i has with people of group j. The
 * arrays are shared, and must not be changed.
 */
public final class Contacts {
    private final Map<String, double[]> settings;
    private final double[] total;
    private final Mixing mixing;

    private Contacts(Map<String, double[]> settings, double[] total, @Nullable Commuting commuting) {
        this.settings = settings;
        this.total = total;
        double[] byRegion = commuting == null ? total : new double[commuting.regions() * total.length];
        Arrays.setAll(byRegion, entry -> total[entry % total.length]);
        this.mixing = new Mixing((int) Math.round(Math.sqrt(total.length)), byRegion, commuting);
    }

    /** Returns contacts that are not split by setting. */
    public static Contacts of(double... matrix) {
        return new Contacts(Map.of(), matrix, null);
    }

    public static Contacts bySetting(Map<String, double[]> settings) {
        double[] total = new double[settings.values().iterator().next().length];
        settings.values().forEach(matrix -> Arrays.setAll(total, i -> total[i] + matrix[i]));
        return new Contacts(Collections.unmodifiableMap(new LinkedHashMap<>(settings)), total, null);
    }

    /** Returns these contacts in each of some regions. */
    public Contacts across(Commuting commuting) {
        return new Contacts(settings, total, commuting);
    }

    /** Returns the matrices by name, of which there are none unless the scenario names settings. */
    public Map<String, double[]> settings() {
        return settings;
    }

    public double[] total() {
        return total;
    }

    /** Returns who meets whom when no measure is in force. */
    public Mixing mixing() {
        return mixing;
    }
}
