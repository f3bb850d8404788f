package cordon.engine.simulation.stepped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import cordon.engine.TestScenario;
import cordon.engine.common.random.SeededStream;
import cordon.engine.results.GridFrame;
import cordon.engine.results.Run;
import cordon.sdk.CellGrid;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.SteppedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CellGridTest {
    private static final Description MODEL = Description.of("grid", "")
            .susceptible("S", "")
            .infected("I", "")
            .immune("R", "")
            .option(Option.snapshots())
            .build();

    private final List<CellGrid> grids = new ArrayList<>();

    /** A cell is infected for certain if it has exactly {@code needed} infectious neighbours. */
    private Run run(int side, boolean wraps, int needed, String initial) {
        return new TestScenario("model: grid\ndays: 2\ninitial: " + initial + "\noptions: {snapshots: [0, 1, 2]}")
                .with(new SteppedModel() {
                    @Override
                    public Description description() {
                        return MODEL;
                    }

                    @Override
                    public Simulation start(Setup setup, Replicate replicate) {
                        grids.add(new CellGrid(MODEL, setup, replicate, side, wraps, (parameters, chances) -> {
                            chances.infection(0, 1, k -> k == needed ? 1 : 0);
                            chances.change(1, 2, 1);
                        }));
                        return grids.get(grids.size() - 1);
                    }
                })
                .plan()
                .run(1);
    }

    @Property(tries = 120, seed = "1")
    void neighboursAreCountedAsAPlainLoopCountsThem(
            @ForAll("sides") int side, @ForAll boolean wraps, @ForAll @IntRange(max = 5) int needed) {
        List<GridFrame> days = run(side, wraps, needed, "{S: " + side * side / 2 + ", I: " + side * side / 3 + "}")
                .output()
                .snapshots();
        for (int day = 1; day <= 2; day++) {
            GridFrame before = days.get(day - 1);
            for (int cell = 0; cell < side * side; cell++) {
                int k = 0;
                for (int n = 0; n < 9; n++) {
                    int x = cell % side + n % 3 - 1;
                    int y = cell / side + n / 3 - 1;
                    boolean there = n != 4 && (wraps || (Math.min(x, y) >= 0 && Math.max(x, y) < side));
                    k += there && before.compartment((x + side) % side, (y + side) % side) == 1 ? 1 : 0;
                }
                int was = before.compartment(cell % side, cell / side);
                assertThat(days.get(day).compartment(cell % side, cell / side))
                        .isEqualTo(was == 1 ? 2 : was == 0 && k == needed ? 1 : was);
            }
        }
    }

    @Provide
    Arbitrary<Integer> sides() {
        return Arbitraries.of(1, 2, 3, 63, 64, 65, 128, 130);
    }

    @Test
    void movesAndDosesPickOnlyThoseWhoAreEligible() {
        run(10, false, 8, "{S: 80}");
        CellGrid grid = grids.get(0);
        SeededStream random = new SeededStream(1, 1, "test");
        grid.dose(79, 30, 2, random);
        assertThat(grid.undosed()).isEqualTo(1);
        grid.move(0, 1, 50, random);
        grid.move(1, 0, 20, random);
        assertThat(grid.undosed()).isEqualTo(20);
        assertThat(IntStream.range(0, 100)
                        .mapToObj(cell -> grid.compartment(cell % 10, cell / 10))
                        .collect(Collectors.groupingBy(c -> c, Collectors.counting())))
                .containsOnly(entry(-1, 20L), entry(0, 20L), entry(1, 30L), entry(2, 30L));
    }
}
