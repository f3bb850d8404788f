package cordon.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import cordon.engine.TestScenario;
import cordon.engine.common.problem.Location;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
    private static final String TABLE = "day,n\n1,4\n";

    private final AtomicInteger requests = new AtomicInteger();
    private HttpServer server;

    @BeforeEach
    void serveOnLoopback() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            String path = exchange.getRequestURI().getPath();
            byte[] body = (path.equals("/page") ? "<!DOCTYPE html><p>Sign in" : TABLE).getBytes(UTF_8);
            exchange.getResponseHeaders().add("Location", path.equals("/loop") ? "/loop" : "/table");
            exchange.sendResponseHeaders(
                    path.equals("/gone") ? 404 : path.matches("/moved|/loop") ? 302 : 200,
                    body.length + (path.equals("/cut") ? 100 : 0));
            exchange.getResponseBody().write(body);
            exchange.getResponseBody().flush();
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private TestScenario study(String path) {
        return new TestScenario(
                TestScenario.SIR + "observations:\n  - {series: I, file: data/n.csv, column: n, url: 'http://127.0.0.1:"
                        + server.getAddress().getPort() + path + "'}\n  - {series: R, file: data/n.csv, column: n}");
    }

    @Test
    void readingAloneFetchesNothingAndSaysHowTo() {
        TestScenario study = study("/table");
        assertThat(study.scenario().observations()).isEmpty();
        assertThat(study.warnings()).containsOnlyOnce("--download");
        assertThat(requests).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/table", "/moved"})
    void aFetchedFileIsThenRead(String path) {
        TestScenario study = study(path);
        study.read().downloads().forEach(Download::fetch);
        assertThat(study.path("data/n.csv")).hasContent(TABLE);
        assertThat(study.scenario().observations()).hasSize(2);
        assertThat(study.read().downloads()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"/gone, 404", "/cut, could not download", "/page, a web page", "/loop, without end"})
    void aFailedDownloadLeavesNothing(String path, String says) {
        TestScenario study = study(path);
        assertThatThrownBy(() -> study.read().downloads().get(0).fetch())
                .hasMessageContainingAll("scenario.yaml:9", says);
        assertThat(study.path("data")).doesNotExist();
    }

    @Test
    void onlyTablesAreFetchedAndOnlyFromTheWeb() {
        assertThatThrownBy(() -> study("/table")
                        .set("observations.1.file=.profile", "observations.2.file=.profile")
                        .read()
                        .downloads()
                        .get(0)
                        .fetch())
                .hasMessageContaining("cannot be saved as");
        assertThat(study("/table").set("observations.1.url=file:///n.csv").error())
                .contains("not a web address");
        assertThat(requests).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource({"http_proxy, http://", "HTTP_PROXY, ''", "all_proxy, http://user:secret@"})
    void theProxyOfTheEnvironmentIsUsed(String variable, String prefix) {
        Path target = study("").path("n.csv");
        new Download(URI.create("http://data.invalid/table"), target, Location.of("url"))
                .fetch(new ProxySettings(Map.of(
                        variable, prefix + "127.0.0.1:" + server.getAddress().getPort(), "no_proxy", "a.invalid")));
        assertThat(target).hasContent(TABLE);
    }

    @Test
    void theAdviceNamesTheProxyOrHowToSetOne() {
        URI url = URI.create("https://www.data.invalid/n.csv");
        assertThat(new ProxySettings(Map.of("https_proxy", "http://user:secret@gate.invalid:8080")).advice(url))
                .contains("through the proxy gate.invalid")
                .doesNotContain("secret");
        assertThat(new ProxySettings(Map.of("https_proxy", "gate.invalid:8080", "NO_PROXY", "x, .data.invalid"))
                        .advice(url))
                .contains("set https_proxy=");
    }
}
