package cordon.engine.plugin.catalog;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Download;
import cordon.engine.io.WebFetch;
import cordon.engine.io.text.SizeLimit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Where catalogs and plugins may come from: a folder, https, or http on this computer. */
final class Sources {
    private Sources() {}

    static boolean isAddress(String text) {
        return text.matches("(?is)([a-z][a-z0-9+.-]+://|file:/).*");
    }

    static URI address(String text, Path relativeTo, Location at) {
        try {
            return text.matches("(?is)file:/.*")
                    ? Path.of(new URI(text.replace(" ", "%20"))).normalize().toUri()
                    : isAddress(text)
                            ? web(text, at)
                            : relativeTo
                                    .resolve(text)
                                    .toAbsolutePath()
                                    .normalize()
                                    .toUri();
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new InputException(at, Wording.quote(text) + " is neither a web address nor a path", "").causedBy(e);
        }
    }

    static URI web(String text, Location at) {
        URI url = Download.address(text, at);
        if (url.getScheme().equalsIgnoreCase("http")
                && !url.getHost().matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]")) {
            throw new InputException(
                    at,
                    "plain http is refused, since anyone on the way could change the plugin: " + url,
                    "Use https, or copy the files to a folder.");
        }
        return url;
    }

    static boolean isLocal(URI address) {
        return "file".equalsIgnoreCase(address.getScheme());
    }

    static String name(URI address) {
        return isLocal(address) ? Path.of(address).toString() : address.toString();
    }

    static byte[] read(URI address, SizeLimit limit) {
        Location at = Location.of(name(address));
        try {
            if (isLocal(address)) {
                if (!Files.isRegularFile(Path.of(address))) {
                    throw new InputException(
                            at,
                            "there is no such file",
                            limit.equals(SizeLimit.CATALOG)
                                    ? "`cordon plugins index DIR` writes a catalog for a folder of jars."
                                    : "");
                }
                limit.check(Path.of(address));
                return Files.readAllBytes(Path.of(address));
            }
            Duration patience = Duration.ofSeconds(Math.max(1, Integer.getInteger("cordon.catalog.seconds", 15)));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new WebFetch(
                            limit,
                            patience,
                            patience.multipliedBy(limit.equals(SizeLimit.CATALOG) ? 3 : 60),
                            text -> web(text, at))
                    .copy(address, bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new InputException(
                            at, "this could not be fetched: " + Wording.reason(e), "Check the address, and try again.")
                    .causedBy(e);
        }
    }
}
