package cordon.engine.io;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy that variables such as {@code https_proxy} name. Most programs heed them, and Java alone does not. */
record ProxySettings(Map<String, String> environment) {
    /** Opens a connection. Java's own settings, such as {@code https.proxyHost}, come first. */
    HttpURLConnection open(URI url) throws IOException {
        Optional<URI> named = proxyFor(url);
        if (named.isEmpty()) {
            return (HttpURLConnection) url.toURL().openConnection();
        }
        URI proxy = named.get();
        boolean socks = proxy.getScheme().startsWith("socks");
        int port = proxy.getPort() > 0 ? proxy.getPort() : socks ? 1080 : 80;
        HttpURLConnection connection = (HttpURLConnection) url.toURL()
                .openConnection(new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, new InetSocketAddress(proxy.getHost(), port)));
        if (proxy.getUserInfo() != null) {
            connection.setAuthenticator(forProxyAlone(proxy.getUserInfo().split(":", 2)));
        }
        return connection;
    }

    /** Returns what to try when a host cannot be reached. It never shows a proxy's password. */
    String advice(URI url) {
        String variable = url.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
        try {
            return proxyFor(url)
                    .map(proxy -> "It went through the proxy " + proxy.getHost() + ": check " + variable + ".")
                    .orElse("Behind a proxy, set " + variable + "=http://HOST:PORT.");
        } catch (IOException unreadable) {
            return "Write it as " + variable + "=http://HOST:PORT.";
        }
    }

    private Optional<URI> proxyFor(URI url) throws IOException {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        Optional<String> address = variable(scheme + "_proxy").or(() -> variable("all_proxy"));
        if (address.isEmpty() || System.getProperty(scheme + ".proxyHost") != null || isExempt(url)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new URI(address.get().contains("://") ? address.get() : "http://" + address.get())
                    .parseServerAuthority());
        } catch (URISyntaxException e) {
            throw new IOException("the proxy's address cannot be read", e);
        }
    }

    private boolean isExempt(URI url) {
        String host = url.getHost().toLowerCase(Locale.ROOT);
        return host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
                || Stream.of(variable("no_proxy")
                                .orElse("")
                                .toLowerCase(Locale.ROOT)
                                .split("[,\\s]+", -1))
                        .map(entry -> entry.replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
                        .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(spelling -> environment.getOrDefault(spelling, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    private static Authenticator forProxyAlone(String[] user) {
        return new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? new PasswordAuthentication(user[0], (user.length > 1 ? user[1] : "").toCharArray())
                        : null;
            }
        };
    }
}
