package cordon.engine.io;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.SizeLimit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import javax.net.ssl.SSLHandshakeException;

/**
 * Gets one file from the web, within limits.
 *
 * @param patience how long the server may be silent
 * @param deadline how long the whole transfer may last
 * @param allowed reads each address that a redirect leads to, and refuses what must not be followed
 */
public record WebFetch(SizeLimit limit, Duration patience, Duration deadline, Function<String, URI> allowed) {
    private static final int MOST_REDIRECTS = 8;

    /** Writes the file, or throws an exception whose message can follow "could not download ...: ". */
    public void copy(URI url, OutputStream out) throws IOException {
        copy(url, out, new ProxySettings(System.getenv()));
    }

    void copy(URI url, OutputStream out, ProxySettings proxies) throws IOException {
        long began = System.nanoTime();
        URI next = url;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = proxies.open(next);
            try {
                connection.setConnectTimeout((int) patience.toMillis());
                connection.setReadTimeout((int) patience.toMillis());
                // Followed here, since the connection would not follow one from http to https.
                connection.setInstanceFollowRedirects(false);
                connection.setRequestProperty("Accept", "*/*");
                int status = connection.getResponseCode();
                String moved = connection.getHeaderField("Location");
                if (status / 100 != 3 || moved == null) {
                    save(connection, status, url, out, began);
                    return;
                }
                next = allowed.apply(next.resolve(moved).toString());
            } catch (IllegalArgumentException e) {
                throw new IOException("the server redirects to something that is no address", e);
            } catch (SocketTimeoutException e) {
                throw new IOException(
                        "the server gave no answer for " + Wording.number(patience.toMillis() / 1000.0) + " s", e);
            } catch (UnknownHostException e) {
                throw new IOException(
                        "the host " + String.valueOf(e.getMessage()).replaceFirst(": .*", "") + " cannot be found", e);
            } catch (SSLHandshakeException e) {
                throw e.getCause() instanceof CertificateException
                        ? new IOException(
                                "the server's certificate has expired, is for another host, or is from an authority that Java does not trust",
                                e)
                        : e;
            } finally {
                connection.disconnect();
            }
        }
        throw new IOException("the server redirects without end");
    }

    private void save(HttpURLConnection connection, int status, URI url, OutputStream out, long began)
            throws IOException {
        if (status != HttpURLConnection.HTTP_OK) {
            throw new IOException("the server answers with status " + status);
        }
        limit.require(connection.getContentLengthLong(), url.toString(), "");
        long size = 0;
        byte[] part = new byte[1 << 16];
        InputStream in = connection.getInputStream();
        try {
            for (int read = in.read(part); read >= 0; read = in.read(part)) {
                size += read;
                limit.require(size, url.toString(), "");
                out.write(part, 0, read);
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                if (System.nanoTime() - began > deadline.toNanos()) {
                    throw new IOException("the transfer was still going after " + deadline.toSeconds() + " s");
                }
            }
        } catch (IOException e) {
            // That is how Java words a chunked body which ends early.
            throw String.valueOf(e.getMessage()).startsWith("Premature EOF") ? brokeOff(size) : e;
        }
        if (size == 0 || size < connection.getContentLengthLong()) {
            throw brokeOff(size);
        }
    }

    private static IOException brokeOff(long size) {
        return new IOException("the transfer broke off after " + Wording.count(size, "byte"));
    }
}
