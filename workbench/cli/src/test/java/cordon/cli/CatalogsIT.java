package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.Catalog;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.CatalogList;
import cordon.engine.plugin.catalog.PluginNeed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pf4j.update.DefaultUpdateRepository;
import org.pf4j.update.PluginInfo;

/** Catalogs on a real server, which listens on this computer alone. */
class CatalogsIT {
    @TempDir
    static Path site;

    private static HttpServer server;
    private static String address;
    private static final Map<String, HttpHandler> TRICKS = new ConcurrentHashMap<>();
    private static final AtomicInteger REQUESTS = new AtomicInteger();

    @TempDir
    Path home;

    private final List<Problem> warnings = new ArrayList<>();

    @BeforeAll
    static void publish() throws IOException {
        Jar model = new Jar(site, "mine", "1.0")
                .attribute("Plugin-Description", "<html><b>Bold")
                .compile(Jar.model("mine"));
        model.save(site.resolve("mine 1.0.jar"));
        model.attribute("Plugin-Version", "1.10")
                .attribute("Plugin-Dependencies", "rates@>=2")
                .save(site.resolve("mine-1.10.jar"));
        model.attribute("Plugin-Version", "9")
                .attribute("Plugin-Requires", ">=99")
                .save(site.resolve("mine-9.jar"));
        new Jar(site, "rates", "2.0.0")
                .edit(entries -> entries.put("META-INF/extensions.idx", new byte[0]))
                .save(site.resolve("rates.jar"));
        new Jar(site, "../../up", "1")
                .edit(entries -> entries.put("META-INF/extensions.idx", new byte[0]))
                .save(site.resolve("up.jar"));
        assertThat(Outputs.of("plugins", "index", site).exit()).isZero();

        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(Executors.newCachedThreadPool());
        server.createContext("/", exchange -> {
            REQUESTS.incrementAndGet();
            String name = exchange.getRequestURI().getPath().substring(1);
            TRICKS.getOrDefault(name, plain -> send(plain, Files.readAllBytes(site.resolve(name))))
                    .handle(exchange);
        });
        server.start();
        address = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    @BeforeEach
    void addTheCatalog() throws IOException {
        TRICKS.clear();
        new CatalogList(home).add(Catalog.at(address, home, Location.of("")));
    }

    private static void send(HttpExchange exchange, byte[] body) throws IOException {
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static HttpHandler redirect(String to) {
        return exchange -> {
            exchange.getResponseHeaders().add("Location", to);
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        };
    }

    private PluginRegistry registry() {
        return PluginRegistry.load(home.resolve("none"), List.of(), PluginFolder.in(home));
    }

    private List<String> installed() {
        assertThat(registry().warnings()).isEmpty();
        return registry().jars().stream()
                .map(jar -> jar.id() + " " + jar.version())
                .toList();
    }

    private void install(String what) throws IOException {
        new CatalogInstaller(home, warnings::add).install(List.of(PluginNeed.parse(what, Location.of(""))), registry());
    }

    @Test
    void pf4jUpdateReadsTheIndex() throws IOException {
        PluginInfo.PluginRelease first = new DefaultUpdateRepository(
                        "own", URI.create(address).toURL())
                .getPlugin("mine")
                .releases
                .get(0);
        assertThat(first.version).isEqualTo("1.0");
        assertThat(first.url).isEqualTo(address + "mine%201.0.jar");
        assertThat(first.sha512sum)
                .isEqualTo(org.apache.commons.codec.digest.DigestUtils.sha512Hex(
                        Files.readAllBytes(site.resolve("mine 1.0.jar"))));
    }

    @Test
    void theNewestThatRunsComesWithItsDependenciesAndAnOlderOneOnRequest() throws IOException {
        TRICKS.put("rates.jar", redirect("/elsewhere"));
        TRICKS.put("elsewhere", exchange -> send(exchange, Files.readAllBytes(site.resolve("rates.jar"))));
        install("mine");
        assertThat(installed()).containsExactly("mine 1.10", "rates 2.0.0");
        install("mine@1.0.0");
        assertThat(installed()).containsExactly("mine 1.0", "rates 2.0.0");
        assertThat(new CatalogInstaller(home, warnings::add).offers())
                .extracting(release -> release.standing(registry()))
                .containsExactly("not installed", "update from 1.0", "installed");
        assertThatThrownBy(() -> install("mine@9")).hasMessageContaining("mine 9 needs Cordon >=99");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFailedUpdateLeavesTheInstalledVersionWorking() throws IOException {
        install("mine@1.0");
        byte[] rates = Files.readAllBytes(site.resolve("rates.jar"));
        String index = Files.readString(site.resolve("plugins.json"));
        Map<String, Map.Entry<String, HttpHandler>> faults = new LinkedHashMap<>();
        faults.put("broke off after 40 bytes", Map.entry("rates.jar", exchange -> {
            exchange.sendResponseHeaders(200, rates.length);
            exchange.getResponseBody().write(rates, 0, 40);
            exchange.getResponseBody().flush();
            throw new IOException("hangs up");
        }));
        faults.put(
                "checksum differs",
                Map.entry("rates.jar", exchange -> send(exchange, Arrays.copyOf(rates, rates.length + 1))));
        faults.put("no answer for 1 s", Map.entry("rates.jar", exchange -> {}));
        faults.put("redirects without end", Map.entry("rates.jar", redirect("/rates.jar")));
        faults.put("plain http is refused", Map.entry("rates.jar", redirect("http://plugins.invalid/rates.jar")));
        faults.put(
                "is not a web address",
                Map.entry(
                        "plugins.json",
                        exchange -> send(
                                exchange,
                                index.replace(
                                                "\"rates.jar",
                                                "\"" + site.resolve("rates.jar").toUri())
                                        .getBytes(UTF_8))));
        faults.put(
                "calls this \"rates 3\"",
                Map.entry(
                        "plugins.json",
                        exchange -> send(exchange, index.replace("2.0.0", "3").getBytes(UTF_8))));
        faults.put(
                "plugins.json:2: this is not JSON",
                Map.entry("plugins.json", exchange -> send(exchange, "[\n{\"id\" 1".getBytes(UTF_8))));
        faults.put(
                "each plugin needs an \"id\"",
                Map.entry("plugins.json", exchange -> send(exchange, "[{\"id\": 7}]".getBytes(UTF_8))));
        faults.put("more than 8 MB", Map.entry("plugins.json", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            for (byte[] spaces = " ".repeat(1 << 16).getBytes(UTF_8); ; ) {
                exchange.getResponseBody().write(spaces);
            }
        }));
        faults.forEach((message, trick) -> {
            TRICKS.clear();
            TRICKS.put(trick.getKey(), trick.getValue());
            System.setProperty("cordon.catalog.seconds", message.contains("no answer") ? "1" : "15");
            try {
                assertThatThrownBy(() -> install("mine"))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message);
            } finally {
                System.clearProperty("cordon.catalog.seconds");
            }
            assertThat(installed()).as(message).containsExactly("mine 1.0");
        });
    }

    @Test
    void anIdNeverChoosesAPath() throws IOException {
        install("../../up");
        assertThat(registry().jars())
                .singleElement()
                .satisfies(jar -> assertThat(jar.file()).hasParent(home.resolve("plugins")));
    }

    @Test
    void aScenarioSaysWhatItNeedsAndFetchesNothingByItself() throws IOException {
        Path scenario = Files.writeString(
                home.resolve("s.yaml"),
                "model: mine\nplugins:\n  mine: {version: '>=1.0 & <1.5', from: '" + address
                        + "plugins.json'}\ndays: 5\npopulation: 100\n");
        int before = REQUESTS.get();
        Outputs refused = Outputs.of("run", scenario, "--out", home.resolve("out"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err())
                .contains("s.yaml:3: this scenario needs the plugin mine", "cordon plugins install --for " + scenario);
        assertThat(REQUESTS).hasValue(before);

        Path jar = site.resolve("mine 1.0.jar");
        assertThat(Outputs.of("run", scenario, "--plugins", jar, "--out", home.resolve("out"))
                        .exit())
                .isZero();
        assertThat(home.resolve("out/run.json"))
                .content()
                .contains(org.apache.commons.codec.digest.DigestUtils.sha256Hex(Files.readAllBytes(jar)));
    }
}
