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
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A data file that is not here, and where its scenario says to get it.
 *
 * @param location the scenario's {@code url}
 */
public record Download(URI url, Path target, Location location) {
    private static final int TIMEOUT_MILLISECONDS = 30_000;
    private static final int MOST_REDIRECTS = 8;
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
        URI next = url;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = proxies.open(next);
            try {
                connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
                connection.setReadTimeout(TIMEOUT_MILLISECONDS);
                // Followed here, since the connection would not follow one from http to https.
                connection.setInstanceFollowRedirects(false);
                connection.setRequestProperty("Accept", "*/*");
                String moved = connection.getHeaderField("Location");
                if (connection.getResponseCode() / 100 != 3 || moved == null) {
                    save(connection, file);
                    return;
                }
                next = address(next.resolve(moved).toString(), location);
            } catch (IllegalArgumentException e) {
                throw new IOException("the server redirects to something that is no address", e);
            } catch (UnknownHostException e) {
                throw new IOException(
                        "the host " + String.valueOf(e.getMessage()).replaceFirst(": .*", "") + " cannot be found", e);
            } finally {
                connection.disconnect();
            }
        }
        throw new IOException("the server redirects without end");
    }

    private void save(HttpURLConnection connection, Path file) throws IOException {
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException("the server answers with status " + connection.getResponseCode());
        }
        SizeLimit.TABLE.require(connection.getContentLengthLong(), url.toString(), "");
        long size = 0;
        try (InputStream in = connection.getInputStream();
                OutputStream out = Files.newOutputStream(file)) {
            for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
                if (size == 0
                        && new String(part, 0, Math.min(part.length, 200), UTF_8)
                                .matches("(?is)\\s*<(!doctype )?html.*")) {
                    throw new IOException("the server sends a web page, not a table");
                }
                size += part.length;
                SizeLimit.TABLE.require(size, url.toString(), "");
                out.write(part);
            }
        }
        if (size == 0 || size < connection.getContentLengthLong()) {
            throw new IOException("the transfer broke off after " + Wording.count(size, "byte"));
        }
    }
}
