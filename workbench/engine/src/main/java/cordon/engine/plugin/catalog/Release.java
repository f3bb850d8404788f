package cordon.engine.plugin.catalog;

import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.PluginVersions;
import java.util.Comparator;
import java.util.Locale;

/**
 * One version of a plugin that a catalog offers. Its texts are a stranger's, and are only ever shown.
 *
 * @param requires the versions of Cordon that can run it
 * @param url of the jar, as the catalog writes it
 * @param sha512 the jar's checksum, or where that is; empty if the catalog gives none
 */
public record Release(
        String id, String description, String version, String requires, String url, String sha512, Catalog catalog) {
    static final Comparator<Release> BY_VERSION =
            Comparator.comparing(release -> PluginVersions.parse(release.version));

    /** Returns whether this Cordon can run it. */
    public boolean runsHere() {
        return PluginVersions.RULES.checkVersionConstraint(
                Installation.version(), PluginVersions.atLeastIfBare(requires));
    }

    public boolean mentions(String word) {
        return (id + " " + description).toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
    }

    /** Says how it stands to what is installed. */
    public String standing(PluginRegistry inUse) {
        return !runsHere()
                ? "needs Cordon " + PluginVersions.atLeastIfBare(requires)
                : inUse.plugin(id)
                        .map(jar -> isNewerThan(jar) ? "update from " + jar.version() : "installed")
                        .orElse("not installed");
    }

    public boolean isNewerThan(PluginJar installed) {
        return PluginVersions.RULES.compareVersions(version, installed.version()) > 0;
    }

    boolean meets(String constraint) {
        return PluginVersions.RULES.checkVersionConstraint(version, constraint);
    }
}
