package cordon.engine.plugin;

import java.lang.module.ModuleDescriptor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pf4j.DefaultVersionManager;
import org.pf4j.VersionManager;

/**
 * The one reading of versions, for Cordon and for PF4J, whose own takes three parts only. 1.0 is 1.0.0, 1.10 follows
 * 1.9, 1.0 follows 1.0-SNAPSHOT, and what comes after a + does not count.
 */
public final class PluginVersions implements VersionManager {
    public static final PluginVersions RULES = new PluginVersions();

    private static final Pattern BOUND = Pattern.compile("\\s*(>=|<=|>|<|!=)\\s*(\\d[\\w.+-]*)\\s*");
    private static final Pattern PARTS = Pattern.compile("(\\d+)(\\.\\d+)?(\\.\\d+)?[.\\d]*(-.*)?");

    private PluginVersions() {}

    /** Throws an {@link IllegalArgumentException} for a text that is no version. */
    public static ModuleDescriptor.Version parse(String version) {
        return ModuleDescriptor.Version.parse(withoutBuild(version));
    }

    /** Returns a constraint in full. As in PF4J, a bare version is the least that will do. */
    public static String atLeastIfBare(String constraint) {
        return constraint.strip().matches("\\d+(\\.\\d+)*([-+][A-Za-z][\\w.]*)?")
                ? ">=" + constraint.strip()
                : constraint.strip();
    }

    /** Returns whether a constraint is one or more bounds, or any version. */
    public static boolean isBounds(String constraint) {
        return constraint.strip().equals("*")
                || Stream.of(constraint.split("&+", -1)).allMatch(BOUND.asMatchPredicate());
    }

    @Override
    public int compareVersions(String a, String b) {
        return parse(a).compareTo(parse(b));
    }

    /** Returns whether a version meets a constraint such as {@code >=1.2 & <2}. One that cannot be read is not met. */
    @Override
    public boolean checkVersionConstraint(String version, String constraint) {
        if (constraint.isBlank()
                || constraint.strip().equals("*")
                || constraint.strip().equals(version)) {
            return true;
        }
        try {
            String[] bounds = constraint.split("&+", -1);
            return Stream.of(bounds).allMatch(BOUND.asMatchPredicate())
                    ? Stream.of(bounds).allMatch(bound -> isWithin(version, bound))
                    : new DefaultVersionManager().checkVersionConstraint(inThreeParts(version), constraint);
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    private boolean isWithin(String version, String bound) {
        int order = compareVersions(version, BOUND.matcher(bound).replaceFirst("$2"));
        return switch (BOUND.matcher(bound).replaceFirst("$1")) {
            case ">=" -> order >= 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case "<" -> order < 0;
            default -> order != 0;
        };
    }

    private static String inThreeParts(String version) {
        Matcher parts = PARTS.matcher(withoutBuild(version));
        return parts.matches()
                ? parts.group(1)
                        + (parts.group(2) == null ? ".0" : parts.group(2))
                        + (parts.group(3) == null ? ".0" : parts.group(3))
                        + (parts.group(4) == null ? "" : parts.group(4))
                : version;
    }

    private static String withoutBuild(String version) {
        return version.strip().replaceFirst("\\+.*", "");
    }
}
