package cordon.engine.plugin.catalog;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.PluginVersions;
import java.util.Optional;

/**
 * A plugin that is wanted.
 *
 * @param versions a constraint such as {@code >=1.2 & <2}, or {@code *}
 * @param from the one catalog to take it from, if not the user's
 */
public record PluginNeed(String id, String versions, Optional<Catalog> from, Location location) {
    public static final String ANY = "*";

    /** Reads {@code ID} or {@code ID@VERSION}. */
    public static PluginNeed parse(String text, Location at) {
        String[] parts = text.split("@", 2);
        String versions = parts.length == 1
                ? ANY
                : parts[1].matches("\\d[\\w.+-]*") ? ">=" + parts[1] + " & <=" + parts[1] : parts[1];
        if (!PluginVersions.isBounds(versions)) {
            throw new InputException(
                    at, Wording.quote(versions) + " is not a version", "Write it as in " + parts[0] + "@1.2.0");
        }
        return new PluginNeed(parts[0], versions, Optional.empty(), at);
    }

    public boolean isMetBy(PluginRegistry plugins) {
        return plugins.plugin(id)
                .filter(jar -> PluginVersions.RULES.checkVersionConstraint(jar.version(), versions))
                .isPresent();
    }

    /** Returns the id with the versions, as in "carriers >=0.2.0". */
    public String title() {
        return versions.equals(ANY) ? id : id + " " + versions.replaceFirst("^>=(\\S+) & <=\\1$", "$1");
    }
}
