package cordon.engine.plugin.catalog;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.text.SizeLimit;
import cordon.engine.plugin.PluginVersions;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The address of a {@code plugins.json}, on the web or in a folder. */
public record Catalog(URI index) {
    public static final String FILE = "plugins.json";

    /** Returns the catalog at the address of a {@code plugins.json} or of its folder. A path is relative to a folder. */
    public static Catalog at(String text, Path relativeTo, Location at) {
        URI given = Sources.address(text, relativeTo, at);
        String path = Objects.toString(given.getRawPath(), "");
        return new Catalog(
                path.matches("(?i).*\\.json")
                        ? given
                        : URI.create(given.toString().replaceFirst("/*([?#].*)?$", "/" + FILE + "$1")));
    }

    /** Returns a warning if it is a file that is not there, as on a shared folder that is not connected. It fetches nothing. */
    public Optional<Problem> absence() {
        return Optional.of(Problem.warning(
                        Location.of(toString()),
                        "there is no such file yet",
                        "Check the path. `cordon plugins index DIR` writes a catalog."))
                .filter(warning -> Sources.isLocal(index) && !Files.isRegularFile(Path.of(index)));
    }

    /** Fetches it, and returns all that it offers. */
    List<Release> releases() {
        if (!(JsonFile.read(Sources.read(index, SizeLimit.CATALOG), toString()) instanceof List<?> plugins)) {
            throw malformed("it must be a list of plugins");
        }
        List<Release> releases = new ArrayList<>();
        for (Object entry : plugins) {
            if (!(entry instanceof Map<?, ?> plugin)
                    || text(plugin, "id").isEmpty()
                    || !(plugin.get("releases") instanceof List<?> versions)) {
                throw malformed("each plugin needs an \"id\" and a list of \"releases\"");
            }
            for (Object version : versions) {
                if (!(version instanceof Map<?, ?> release)
                        || !isVersion(text(release, "version"))
                        || text(release, "url").isEmpty()) {
                    throw malformed("each release of " + Wording.quote(text(plugin, "id"))
                            + " needs a \"version\", such as \"1.2.0\", and a \"url\"");
                }
                releases.add(new Release(
                        text(plugin, "id"),
                        text(plugin, "description"),
                        text(release, "version"),
                        text(release, "requires"),
                        text(release, "url"),
                        text(release, "sha512sum"),
                        this));
            }
        }
        return releases;
    }

    /** Returns where an address in it leads. A catalog on the web cannot name a file on this computer. */
    URI resolve(String address) {
        Location at = Location.of(toString());
        try {
            URI resolved = index.resolve(new URI(address.replace(" ", "%20")));
            return Sources.isLocal(index) && Sources.isLocal(resolved)
                    ? Sources.address(resolved.toString(), Path.of(""), at)
                    : Sources.web(resolved.toString(), at);
        } catch (URISyntaxException e) {
            throw malformed(Wording.quote(address) + " is not an address").causedBy(e);
        }
    }

    @Override
    public String toString() {
        return Sources.name(index);
    }

    private static boolean isVersion(String text) {
        try {
            PluginVersions.parse(text);
            return text.length() <= 100;
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
    }

    /** Returns a text on one line, without what could steer a terminal or turn the writing round. */
    private static String text(Map<?, ?> keys, String key) {
        return keys.get(key) instanceof String text
                ? text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " ").strip()
                : "";
    }

    private InputException malformed(String why) {
        return new InputException(
                Location.of(toString()),
                "this is not a catalog: " + why,
                "Tell its owner. `cordon plugins index` writes one.");
    }
}
