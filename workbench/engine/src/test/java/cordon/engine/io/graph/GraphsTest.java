package cordon.engine.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.random.SeededStream;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphsTest {
    private final Problems problems = new Problems();

    private Graph read(String text, String... columns) throws IOException {
        return GraphReader.read(
                "g.txt",
                new BufferedReader(new StringReader(text.replace('~', '\n'))),
                Stream.of(columns)
                        .map(column -> new Scalar(column, false, Location.of("columns")))
                        .toList(),
                problems);
    }

    private static List<String> edges(Graph graph) {
        return IntStream.range(0, graph.nodes())
                .boxed()
                .flatMap(node -> IntStream.range(graph.offset(node), graph.offset(node + 1))
                        .mapToObj(k -> List.of(graph.label(node), graph.label(graph.neighbour(k)))))
                .filter(pair -> pair.get(0).compareTo(pair.get(1)) < 0)
                .map(pair -> String.join("-", pair))
                .sorted()
                .toList();
    }

    private static IntStream degrees(Graph graph) {
        return IntStream.range(0, graph.nodes()).map(node -> graph.offset(node + 1) - graph.offset(node));
    }

    private static Graph generate(String kind, int nodes, double degree, double rewire) {
        return new GraphGenerator(kind, nodes, degree, rewire).generate(new SeededStream(1, 0, "graph"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1~1 2",
                "# A comment~~0\t1~2\t1~1\t0~",
                "source,target~0,1~1,2",
                "\"von\";\"nach\"~\"0\";\"1\"~1; 2;",
                " 0   1 {'weight': 3}~1 2 {}",
                "0\t1~1 2 # typed",
                "#NODES#~3~0 1~1 2",
                "0 1 0.5~1 2 0.7",
                "0 1 0,5~1 2 0,7",
                ",source,target~0,0,1~1,1,2",
                "sep=;~0;1~1;2",
                "from,to~0,1~from,to~1,2",
                "0,1\u00a0~1,2\t# typed",
                "#NODES# 3~0 1~1 2",
                "#NODES#,~3,~0,1~1,2"
            })
    void everydayFormsGiveTheSameGraph(String text) throws IOException {
        assertThat(edges(read(text))).containsExactly("0-1", "1-2");
    }

    @Test
    void labelsAreTextAndSelfLoopsKeepTheirNodes() throws IOException {
        Graph graph = read("007,7~7,Ann Lee~x,x");
        assertThat(edges(graph)).containsExactly("007-7", "7-Ann Lee");
        assertThat(graph.nodes()).isEqualTo(4);
        assertThat(problems.warnings())
                .singleElement()
                .satisfies(note -> assertThat(note.message()).contains("1 self-loop"));
    }

    @Test
    void columnsArePickedByNumberOrHeaderAndOtherwiseReported() throws IOException {
        assertThat(edges(read("20 a b~40 b c", "2", "3"))).containsExactly("a-b", "b-c");
        assertThat(edges(read("t,Who,Whom~20,a,b", "who", "whom"))).containsExactly("a-b");
        assertThat(problems.warnings()).isEmpty();
        read("20 a b~40 b c");
        assertThat(problems.warnings().get(0).message()).contains("columns 1 and 2 were taken");
    }

    @Test
    void aFirstEdgeBetweenNamesIsNotTakenForAHeader() throws IOException {
        assertThat(edges(read("user1 user2~user3 user4"))).containsExactly("user1-user2", "user3-user4");
        assertThat(edges(read("Tom,Ida~Ana,Ben"))).containsExactly("Ana-Ben", "Ida-Tom");
        assertThat(edges(read("FromNodeId ToNodeId~ann bob"))).containsExactly("ann-bob");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1~2~3 4|2|lacks a node",
                "0 1~2 3 4|2|3 columns",
                "0,1~,2|2|lacks a node",
                "0,1~1,2~2 3,4|3|most nodes are numbers",
                "0,1~1,2~2,NA|3|most nodes are numbers",
                "source,target|1|no edges",
                "'#NODES#~3~0 1~1 3'|4|from 0 to 2",
                "'#NODES#~many'|2|number of nodes",
            })
    void aBrokenLineIsReported(String text, int line, String says) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("g.txt:" + line + ":", says);
    }

    @ParameterizedTest
    @CsvSource({"20000, 6", "30, 20", "12, 11"})
    void aRandomGraphHasItsEdgesAndBinomialDegrees(int nodes, int degree) {
        Graph graph = generate("erdos-renyi", nodes, degree, 0);
        assertThat(graph.edges()).isEqualTo(nodes * degree / 2);
        double variance = degree * (1 - degree / (nodes - 1.0));
        assertThat(degrees(graph)
                        .mapToDouble(d -> (d - degree) * (d - degree))
                        .average()
                        .orElseThrow())
                .isCloseTo(variance, within(4.5 * variance * Math.sqrt(2.2 / nodes)));
    }

    @Test
    void preferentialAttachmentGivesItsKnownShareOfLeastConnectedNodes() {
        Graph graph = generate("barabasi-albert", 40_000, 6, 0);
        assertThat(graph.edges()).isEqualTo(3 * 40_000 - 6);
        // In the limit, degree k has the share 2m(m + 1) / (k(k + 1)(k + 2)); the margin is 4.5 binomial standard
        // errors.
        assertThat((double) degrees(graph).filter(degree -> degree == 3).count() / 40_000)
                .isCloseTo(0.4, within(0.011));
    }

    @Test
    void aSmallWorldIsARingWithSomeEdgesMoved() {
        assertThat(edges(generate("watts-strogatz", 5, 2, 0))).containsExactly("0-1", "0-4", "1-2", "2-3", "3-4");
        Graph graph = generate("watts-strogatz", 10_000, 4, 0.2);
        assertThat(graph.edges()).isEqualTo(20_000);
        long moved = edges(graph).stream()
                .map(edge -> edge.split("-", -1))
                .mapToInt(ends -> Math.abs(Integer.parseInt(ends[0]) - Integer.parseInt(ends[1])))
                .filter(apart -> apart > 2 && apart < 9998)
                .count();
        assertThat((double) moved).isCloseTo(4000, within(4.5 * Math.sqrt(20_000 * 0.2 * 0.8)));
        assertThat(generate("watts-strogatz", 7, 6, 1).edges()).isEqualTo(21);
    }
}
