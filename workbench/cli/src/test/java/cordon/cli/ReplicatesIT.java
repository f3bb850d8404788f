package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicatesIT {
    @TempDir
    Path folder;

    private Path run(String name, Object... words) {
        Outputs outputs = Outputs.of(Stream.concat(Stream.of("run", "--out", folder.resolve(name)), Stream.of(words))
                .toArray());
        assertThat(outputs.exit()).as(outputs.err()).isZero();
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({
        "sir, method=gillespie",
        "sepaihrd, method=binomial",
        "sird-agents, options.side=20",
        "network-sir, options.log=all"
    })
    void noFileDependsOnTheThreads(String model, String change) {
        Path one =
                run("one", "--model", model, "--set", change, "--set", "days=8", "--replicates", 140, "--threads", 1);
        Path three =
                run("three", "--model", model, "--set", change, "--set", "days=8", "--replicates", 140, "--threads", 3);
        assertThat(one.toFile().list())
                .contains("summary.csv")
                .allSatisfy(name -> assertThat(three.resolve(name)).hasSameBinaryContentAs(one.resolve(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"discrete-sir", "sird"})
    void aMapThatGivesNoEpidemicRunsWithANote(String model) {
        Outputs outputs = Outputs.of("run", "--model", model, "--set", "beta=0.05", "--out", folder.resolve("out"));
        assertThat(outputs.exit()).isZero();
        assertThat(outputs.err()).contains("note: R0 is 0.", "no epidemic");
    }

    @Test
    void withoutTrajectoriesTheSummariesStay() throws IOException {
        Path out = run("out", "--model", "sird", "--no-trajectories", "--set", "days=0");
        assertThat(out.toFile().list()).contains("summary.csv", "metrics.csv").doesNotContain("trajectory.csv");
        assertThat(Files.readAllLines(out.resolve("summary.csv")))
                .startsWith(
                        "variant,day,date,group,series,mean,sd,q025,q25,q50,q75,q975",
                        "baseline,0,,all,S,99990,,99990,99990,99990,99990,99990");
    }

    @Test
    void aScenarioThatFailsDoesNotStopTheOthers() throws IOException {
        Path school = Outputs.ROOT.resolve("scenarios/boarding-school.yaml");
        Outputs outputs = Outputs.of(
                "run",
                school,
                Files.writeString(folder.resolve("bad.yaml"), "model: sir\ndays: x"),
                school,
                "--out",
                folder.resolve("out"));
        assertThat(outputs.exit()).isEqualTo(2);
        assertThat(outputs.err()).contains("bad.yaml:2", "1 of 3 scenarios failed");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("boarding-school", "boarding-school-2");
    }

    @Test
    void aSnapshotShowsThatDaysCountsAndTheFilmHasAFrameADay() throws IOException {
        Path out = run(
                "out",
                "--model",
                "sird-agents",
                "--set",
                "days=12",
                "--set",
                "options={side: 48, snapshots: [9], animation: true}");
        BufferedImage image = ImageIO.read(out.resolve("grid-day-9.png").toFile());
        long infectious = Arrays.stream(image.getRGB(0, 0, 480, 480, null, 0, 480))
                        .filter(pixel -> pixel == 0xFFD55E00)
                        .count()
                / 100;
        assertThat(Long.toString(infectious))
                .isEqualTo(Outputs.rows(out.resolve("trajectory.csv")).get(9).get("I"));
        ImageReader film = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in =
                ImageIO.createImageInputStream(out.resolve("grid.gif").toFile())) {
            film.setInput(in);
            assertThat(film.getNumImages(true)).isEqualTo(13);
        }
    }

    @Test
    void aNetworkWritesItsEventsItsNodesAndItsGraphWithLabelsAsText() throws Exception {
        Files.writeString(folder.resolve("g.csv"), "=a,<b&c>\n<b&c>,d\n");
        Path out = run(
                "out",
                Files.writeString(
                        folder.resolve("s.yaml"),
                        "model: network-sir\ndays: 3\nreplicates: 2\nparameters: {tau: 1000, gamma: 0}\noptions: {network: g.csv, index: [d], snapshots: [0]}\nvariants: {../up: {}}"));
        assertThat(Outputs.rows(out.resolve("events.csv")))
                .filteredOn(row -> row.get("variant").equals("baseline"))
                .extracting("replicate", "node", "source")
                .containsExactly(tuple("1", "d", ""), tuple("1", "<b&c>", "d"), tuple("1", "'=a", "<b&c>"));
        assertThat(Outputs.rows(out.resolve("nodes.csv")).subList(0, 6))
                .extracting("day", "state")
                .containsExactlyInAnyOrder(
                        tuple("0", "S"),
                        tuple("0", "S"),
                        tuple("0", "I"),
                        tuple("3", "I"),
                        tuple("3", "I"),
                        tuple("3", "I"));
        var graph = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("network.graphml").toFile());
        assertThat(graph.getElementsByTagName("edge").getLength()).isEqualTo(2);
        assertThat(graph.getElementsByTagName("node")
                        .item(2)
                        .getAttributes()
                        .getNamedItem("id")
                        .getNodeValue())
                .isEqualTo("<b&c>");
        assertThat(out.resolve("network-1--up.graphml")).exists();
    }

    @ParameterizedTest
    @CsvSource({
        "facebook_combined.txt, 1, 4039, 88234",
        "CA-GrQc.txt, 1, 5242, 14484",
        "hospital_lyon_contacts.dat.gz, 2, 75, 1139",
        "haslemere_Kissler_DataS1.csv, 2, 469, 8277"
    })
    void publishedNetworksHaveTheirPublishedSize(String name, int column, int nodes, int edges) throws IOException {
        Path file = Outputs.ROOT.resolve("../shared/data/networks").resolve(name);
        assumeTrue(Files.exists(file), "the public networks are not here");
        Path record = run(
                        "out",
                        "--model",
                        "network-sir",
                        "--set",
                        "options={network: '" + file + "', columns: [" + column + ", " + (column + 1) + "], log: none}")
                .resolve("run.json");
        assertThat(List.of(Outputs.number(record, "nodes"), Outputs.number(record, "edges")))
                .containsExactly((double) nodes, (double) edges);
    }

    @Test
    void benchCountsEvents() throws IOException {
        Outputs.of(
                "bench",
                Outputs.ROOT.resolve("scenarios/hubs.yaml"),
                "--seconds",
                "0.01",
                "--out",
                folder.resolve("out"));
        assertThat(Outputs.number(folder.resolve("out/bench.json"), "events_per_second"))
                .isPositive();
    }
}
