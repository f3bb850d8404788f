package cordon.engine.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each text is the path a - b - c, with the lone node d where the format can have one. */
class GraphFormatsTest {
    private static final String NODES = "<node id='c'/><node id='a'/><node id='b'/><node id='d'/>";
    private final Problems problems = new Problems();

    private String read(String text) throws IOException {
        Graph graph = GraphReader.read(
                "g",
                new BufferedReader(new StringReader(text.replace('~', '\n').replace("NODES", NODES))),
                List.of(),
                problems);
        return IntStream.range(0, graph.nodes())
                .mapToObj(node -> graph.label(node)
                        + IntStream.range(graph.offset(node), graph.offset(node + 1))
                                .mapToObj(k -> graph.label(graph.neighbour(k)))
                                .toList())
                .collect(Collectors.joining());
    }

    private String remarks() {
        return problems.warnings().stream().map(Problem::headline).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <graphml><graph edgedefault='undirected'><edge source='a' target='b'/>NODES<edge source='c' target='b'/></graph></graphml> |
            ~<?xml version='1.0'?><!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph edgedefault='directed'>NODES~<edge source='a' target='b'/><edge source='b' target='c'/></graph></graphml> | directions are dropped
            <graphml><key id='k' attr.name='minutes'/><graph>NODES~<edge source='a' target='b'><data key='k'>3</data></edge><edge source='b' target='c'/></graph></graphml> | g:2: warning: the edges' weights and other data are dropped: minutes
            <gexf><graph defaultedgetype='undirected'><nodes>NODES</nodes><edges><edge source='a' target='b' weight='2'/><edge source='b' target='c'><viz:color r='1'/></edge></edges></graph></gexf> | dropped: weight
            <gexf><graph><nodes>NODES</nodes><edges><edge source='a' target='b' type='directed'/><edge source='b' target='c'/></edges></graph></gexf> | directions are dropped
            Creator "x [y]"~graph[node[id "a" label "]" graphics [ id 3 ]]node[id "b"]~# edge [ ~node[id "c"]node[id "d"]edge[source "a" target "b"]edge[target "b" source "c"]] |
            graph [ directed 1 node [ id a ] node [ id b ] node [ id c ] node [ id d ] edge [ source a target b value 2 ] edge [ source b target c ] ] | dropped: value
            % by Pajek~*Network n~*Vertices 4~2 "b" 0.1 0.2~1 a~3 c~4 d~*Arcs~*Edges~1 2 1~3 2 |
            *vertices 4~1 a~2 b~3 c~4 d~*arcslist~2 1 3 | directions are dropped
            *Vertices 4~1 a~2 b~3 c~4 d~*Matrix~0 2 0 0~2 0 1 0~0 1 0 0~0 0 0 0 | dropped: weight
            *Vertices 4~1 a~2 b~3 c~4 d~*Matrix~0 1 0 0~0 0 1 0~0 0 0 0~0 0 0 0 | directions are dropped
            """)
    void everyFormatGivesTheSameGraphAndSaysWhatItDrops(String text, String dropped) throws IOException {
        assertThat(read(text)).isEqualTo("a[b]b[a, c]c[b]d[]");
        assertThat(remarks()).matches(said -> dropped == null ? said.isEmpty() : said.contains(dropped));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10 2~1 2",
                "Contacts in ward A, 2020~~from;to~1;2~2;10~;~Source: the hospital",
                "Ward contacts~source target~1 2~2 10~Source: SocioPatterns",
                ",0,1~0,1,2~1,2,10",
                "\"from\" \"to\"~\"1\" 1 2~\"2\" 2 10",
                "from,to,note~1,2,\"at school,~at home, and at work\"~2,10,x",
                "Who met whom~1,2~2,10~Made by us~in 2020, at last",
                "Contacts\t\t~Ego\tAlter~2\t10~2\t1"
            })
    void titlesNotesAndTheOrderOfRowsChangeNothing(String text) throws IOException {
        assertThat(read(text)).isEqualTo("1[2]2[1, 10]10[2]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <graphml><graph>NODES~<edge source='a' target='x'/></graph></graphml> | g:2 | no node has that id
            <graphml><graph>NODES~<node id='a'/></graph></graphml>                | g:2 | a second node
            <graphml><graph>NODES</graph>~<graph/></graphml>                      | g:2 | a second graph
            <graphml><graph>NODES~<edge source='a' tar                            | g:2 | not valid XML
            <html><body/></html>                                                  | g:1 | neither GraphML nor GEXF
            graph [~node [ id 1 ]~edge [ source 1                                 | g:3 | cut short
            graph [~node [ id 1 ]~edge [ source 1 ] ]                             | g:3 | no target
            *Vertices 2~*Edges~1 3                                                | g:3 | from 1 to 2
            *Vertices 2~*Matrix~0 1                                               | g:3 | ends after 1 row
            *Vertices 999999999                                                   | g:1 | from 1 to 100000000
            1 2~2 3~broken~3 4                                                    | g:3 | lacks a node
            1 2~2 3~3                                                             | g:3 | lacks a node
            Ann Bob~Bob Cy~Cy                                                     | g:3 | lacks a node
            """)
    void aBrokenFileIsRefusedAtItsLine(String text, String where, String says) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(where, says);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ann Bo~BO Cy", "1 2~2.0 3", "Bo Jos\u00e9~Jose\u0301 Bo"})
    void labelsThatLookAlikeAreReported(String text) throws IOException {
        read(text);
        assertThat(remarks()).contains("look alike");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0,1~A,B                          | A[B]B[A]                | header
        from,to~A,B~Source: survey, 2020 | A[B]B[A]                | taken as notes
        from,to~A,B~Total,1              | A[B]B[A]                | taken as notes
        from,to~A,B~#1,#2                | A[B]B[A]                | taken as a comment
        from,to~A,B~B,-                  | -[B]A[B]B[-, A]         | missing value
        from,to~A,C # 2                  | A[C # 2]C # 2[A]        | header
        """)
    void whatIsDoneWithADoubtfulRowIsSaid(String text, String graph, String says) throws IOException {
        assertThat(read(text)).isEqualTo(graph);
        assertThat(remarks()).contains(says);
    }

    @Test
    void noExternalEntityIsResolved(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<node id='leaked'/>");
        assertThatThrownBy(() -> read("<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri()
                        + "'>]><graphml><graph>NODES&x;</graph></graphml>"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Entities that a DOCTYPE declares are never read");
    }

    @Test
    void aZeroInAMatrixIsNoEdgeHoweverItIsSpelt() throws IOException {
        assertThat(read("*Vertices 3~*Matrix~0 1 0~1 0 1~0 1 0"
                        .replace("0", "0.000000000000000000e+00")
                        .replaceAll("\\b1\\b", "1.0E+00")))
                .isEqualTo("1[2]2[1, 3]3[2]");
        assertThat(remarks()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<gexf><graph><nodes><node id='k'>~<nodes><node id='a'/><node id='b'/></nodes></node></nodes></graph></gexf>",
                "<gexf><graph><nodes><node id='k'/>~<node id='a' pid='k'/></nodes></graph></gexf>",
                "<gexf><graph><nodes><node id='k'/><node id='a'>~<parents><parent for='k'/></parents></node></nodes></graph></gexf>",
                "<graphml><graph><node id='k'>~<graph><node id='a'/></graph></node></graph></graphml>",
                "graph [ node [ id 0 isGroup 1 ]~node [ id 1 gid 0 ] ]"
            })
    void nodesWithinANodeAreWarnedOfOnce(String text) throws IOException {
        read(text);
        assertThat(remarks())
                .startsWith("g:2: warning: here nodes lie within a node")
                .containsOnlyOnce("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "graph [ node [ id 0 label \"3\" ] node [ id 3 label \"x\" ] node [ id 4 label \"y\" ] edge [ source 0 target 3 ] ]",
                "<gexf><graph><node id='0' label='3'/><node id='3' label='x'/><node id='4' label='y'/><edge source='0' target='3'/></graph></gexf>",
                "<graphml><key id='k' for='node' attr.name='name'/><graph><node id='0'><data key='k'>3</data></node><node id='3'><data key='k'>x</data></node>"
                        + "<node id='4'><data key='k'>y</data></node><edge source='0' target='3'/></graph></graphml>"
            })
    void aNodeIsFoundByItsIdOrElseByItsLabel(String text) throws IOException {
        Graph graph = GraphReader.read("g", new BufferedReader(new StringReader(text)), List.of(), problems);
        assertThat(found(graph, null, "0")).containsExactly("0");
        assertThat(found(graph, null, "x", "y")).containsExactly("x", "y");
        assertThat(found(graph, null, "0", "y")).containsExactly("0", "4");
        assertThat(found(graph, "id", "3")).containsExactly("3");
        Graph byLabel = NodeNames.choose(graph, List.of(), Optional.of(word("label")), problems);
        assertThat(byLabel.label(
                        byLabel.neighbour(byLabel.offset(byLabel.node("3").orElseThrow()))))
                .isEqualTo("x");
        assertThat(remarks()).isEmpty();

        assertThat(graph.neighbour(graph.offset(NodeNames.choose(graph, List.of(word("3")), Optional.empty(), problems)
                        .node("3")
                        .orElseThrow())))
                .isEqualTo(graph.node("0").orElseThrow());
        assertThat(remarks()).contains("\"3\" is the id of one node and the label of another, and is taken as the id");
    }

    private List<String> found(Graph graph, String choice, String... listed) {
        Graph chosen = NodeNames.choose(
                graph,
                Stream.of(listed).map(GraphFormatsTest::word).toList(),
                Optional.ofNullable(choice).map(GraphFormatsTest::word),
                problems);
        return Stream.of(listed)
                .map(name -> chosen.label(chosen.node(name).orElseThrow()))
                .toList();
    }

    private static Scalar word(String text) {
        return new Scalar(text, false, Location.of("s.yaml"));
    }
}
