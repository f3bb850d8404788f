package cordon.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.SizeLimit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A data file that is not here, and where its scenario says to get it.
 *
 * @param location the scenario's {@code url}
 */
public record Download(URI url, Path target, Location location) {

    private static final Pattern TABLE_NAME = Pattern.compile("(?i)[^.].*\\.(csv|tsv|txt|dat|xlsx)(\\.gz)?");

    /** Returns an http or https address. */
    public static URI address(String text, Location at) {
        try {
            URI url = new URI(text);
            if (url.getHost() != null
                    && ("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))) {
                return url;
            }
        } catch (URISyntaxException e) {
            throw new InputException(at, Wording.quote(text) + " is not a web address", e.getReason() + ".");
        }
        throw new InputException(
                at, Wording.quote(text) + " is not a web address", "It must begin with https:// or http://.");
    }

    /** Fetches the file. It appears whole or not at all, and never replaces another. */
    public void fetch() {
        fetch(new ProxySettings(System.getenv()));
    }

    void fetch(ProxySettings proxies) {
        // Someone else's scenario must not be able to plant a program or a start-up file under the name of data.
        if (!TABLE_NAME.matcher(String.valueOf(target.getFileName())).matches()) {
            throw new InputException(
                    location,
                    "a download cannot be saved as " + Wording.path(target),
                    "Give \"file\" a name that ends in .csv, .tsv, .txt, .dat or .xlsx, with or without .gz.");
        }
        Path partial = InputFiles.nearestFolder(target).resolve("." + UUID.randomUUID() + ".partial");
        try {
            partial.toFile().deleteOnExit();
            try {
                get(partial, proxies);
                Path folder = requireNonNull(target.toAbsolutePath().getParent());
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                Files.move(partial, target);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (FileSystemException e) {
            throw new InputException(
                            location,
                            "cannot save " + Wording.path(target) + ": " + Wording.reason(e),
                            "Add --data DIR with a folder that you can write to.")
                    .causedBy(e);
        } catch (IOException e) {
            throw new InputException(
                            location,
                            "could not download " + url + ": " + Wording.reason(e),
                            "Try again, or save it yourself as " + Wording.path(target) + ". " + proxies.advice(url))
                    .causedBy(e);
        }
    }

    private void get(Path file, ProxySettings proxies) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            new WebFetch(SizeLimit.TABLE, Duration.ofSeconds(30), Duration.ofDays(1), text -> address(text, location))
                    .copy(url, out, proxies);
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (new String(in.readNBytes(200), UTF_8).matches("(?is)\\s*<(!doctype )?html.*")) {
                throw new IOException("the server sends a web page, not a table");
            }
        }
    }
}
