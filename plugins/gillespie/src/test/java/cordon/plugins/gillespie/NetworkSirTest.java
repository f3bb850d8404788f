package cordon.plugins.gillespie;

import static cordon.testkit.Distributions.assertFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.common.random.SeededStream;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.sdk.Graph;
import cordon.sdk.Layout;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkSirTest extends BundledContract {
    private static final int[][] EDGES = {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}, {1, 4}};
    private static final int NODES = 5;
    private static final int STATES = 243;

    @TempDir
    Path folder;

    @Override
    protected Model model() {
        return new NetworkSir();
    }

    private Plan onSmallGraph(String... changes) throws IOException {
        Path file = Files.write(
                folder.resolve("g.txt"),
                Stream.of(EDGES).map(edge -> "n" + edge[0] + " n" + edge[1]).toList());
        return plan(Stream.concat(
                        Stream.of("options.network='" + file + "'", "initial={}", "options.index=[n0]"),
                        Stream.of(changes))
                .toArray(String[]::new));
    }

    private static int power(int node) {
        return (int) Math.pow(3, node);
    }

    private static int state(int all, int node) {
        return all / power(node) % 3;
    }

    /** Advances the master equation over all 3^5 states by one day, in Euler steps too short to matter. */
    private static double[] day(double[] start, double tau, double gamma) {
        List<double[]> jumps = new ArrayList<>();
        for (int all = 0; all < STATES; all++) {
            for (int node = 0; node < NODES; node++) {
                double rate = state(all, node) == 1 ? gamma : 0;
                for (int[] edge : EDGES) {
                    rate += state(all, node) == 0
                                    && (edge[0] == node || edge[1] == node)
                                    && state(all, edge[0] + edge[1] - node) == 1
                            ? tau
                            : 0;
                }
                if (rate > 0) {
                    jumps.add(new double[] {all, all + power(node), rate});
                }
            }
        }
        double[] chance = start;
        for (int step = 0; step < 20_000; step++) {
            double[] next = chance.clone();
            for (double[] jump : jumps) {
                double moved = chance[(int) jump[0]] * jump[2] / 20_000;
                next[(int) jump[0]] -= moved;
                next[(int) jump[1]] += moved;
            }
            chance = next;
        }
        return chance;
    }

    @ParameterizedTest
    @CsvSource({"1.5, 0.4", "2.5, 0.4", "0.4, 2.5"})
    void theStateOfEveryNodeFollowsTheMasterEquationAcrossAChangeOfRates(double first, double second)
            throws IOException {
        double[] start = new double[STATES];
        start[1] = 1;
        Plan plan = onSmallGraph(
                "days=2",
                "tau={schedule: {start: " + first + ", 1: " + second + "}}",
                "gamma={schedule: {start: 0.5, 1: 0.9}}",
                "options.log=all");
        assertFits(day(day(start, first, 0.5), second, 0.9), 40_000, replicate -> {
            Layout.Network last = plan.run(replicate).output().network().orElseThrow();
            return IntStream.range(0, NODES)
                    .map(node -> power(node)
                            * last.compartment(last.graph().node("n" + node).orElseThrow()))
                    .sum();
        });
    }

    @Test
    void theLogIsInOrderAndEachSourceIsAnInfectiousNeighbour() {
        Run run = plan().run(1);
        Graph graph = run.scenario().options().graph("network");
        List<Object> cells = run.output().tables().get("events").cells();
        Map<Object, Object> states = new HashMap<>();
        for (int row = 0; row < cells.size(); row += 4) {
            assertThat((Double) cells.get(row)).isBetween(row == 0 ? 0 : (Double) cells.get(row - 4), 40.0);
            if (cells.get(row + 2).equals("I") && (Double) cells.get(row) > 0) {
                int node = graph.node((String) cells.get(row + 1)).orElseThrow();
                assertThat(states.get(cells.get(row + 3))).isEqualTo("I");
                assertThat(IntStream.range(graph.offset(node), graph.offset(node + 1))
                                .mapToObj(k -> graph.label(graph.neighbour(k))))
                        .contains((String) cells.get(row + 3));
            }
            states.put(cells.get(row + 1), cells.get(row + 2));
        }
        assertThat(Collections.frequency(states.values(), "R"))
                .isEqualTo((int) series(run, "R")[40])
                .isGreaterThan(500);
        assertThat(run.events()).hasValue(cells.size() / 4 - 5L);
    }

    @Test
    void loggingChangesNoNumber() {
        assertThat(series(plan("options.log=none").run(1), "I")).isEqualTo(series(plan().run(1), "I"));
    }

    @Test
    void extremeRatesAreExact() throws IOException {
        assertThat(series(onSmallGraph("tau=1e300", "gamma=0").run(1), "I")[1]).isEqualTo(5);
        assertThat(series(onSmallGraph("tau=0", "gamma=1e300").run(1), "R")[1]).isEqualTo(1);
    }

    @Test
    void firstCasesMustBeInTheGraphAndGivenOnce() {
        assertThatThrownBy(() -> onSmallGraph("options.index=[n9]")).hasMessageContaining("no node \"n9\"");
        assertThatThrownBy(() -> onSmallGraph("initial.I=1")).hasMessageContaining("given twice");
    }

    @Test
    void movesAndDosesPickOnlyThoseWhoAreEligible() {
        Graph graph = plan("options.network={generate: erdos-renyi, nodes: 20, degree: 19}")
                .scenario()
                .options()
                .graph("network");
        SeededStream random = new SeededStream(1, 1, "test");
        Outbreak outbreak = new Outbreak(graph, name -> new SeededStream(1, 1, name), 0, null);
        outbreak.move(0, 1, 5, random);
        outbreak.dose(12, 4, 2, random);
        assertThat(outbreak.undosed()).isEqualTo(3);
        outbreak.move(2, 0, 4, random);
        outbreak.move(1, 0, 2, random);
        assertThat(outbreak.undosed()).isEqualTo(9);
        assertThat(IntStream.range(0, 20).filter(node -> outbreak.compartment(node) == 1))
                .hasSize(3);
    }
}
