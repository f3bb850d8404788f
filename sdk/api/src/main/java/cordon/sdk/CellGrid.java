package cordon.sdk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A ready-made simulation of people on a square grid, one to a cell, placed uniformly at random. All cells change
 * together, by chances that may depend on how many of a cell's eight neighbours were infectious the day before. A model
 * supplies only its {@link Rule}.
 *
 * <p>It holds one bit per cell and compartment, and draws one by one only where the epidemic is. Those draws belong to
 * the cell and the day, so variants of a scenario stay alike for as long as they can.
 */
public final class CellGrid implements Individuals, Layout.Grid {
    /** The longest side that a grid can have. */
    public static final int MAX_SIDE = 40_000;

    // Below this chance it is cheaper to skip from one changing cell to the next than to draw for each.
    private static final double RARE = 0.02;

    /** What can happen to a person in a day. */
    public interface Rule {
        /** Declares the chances under one day's parameters. */
        void apply(Parameters parameters, Chances chances);
    }

    /**
     * One day's chances. Those out of one compartment share a single draw: they are laid end to end in the order given,
     * and whatever reaches past 1 is cut off. Implemented by Cordon.
     */
    public interface Chances {
        /** Declares a change that does not depend on the neighbours. */
        void change(int from, int to, double probability);

        /** Declares a transmission, whose probability is a function of the number of infectious neighbours. */
        void infection(int from, int to, IntToDoubleFunction probability);
    }

    private final int side;
    private final int susceptible;
    private final int[] infectious;
    private final Rule rule;
    private final BitGrid[] planes;
    private final BitGrid dosed;
    private final Neighbourhood neighbours;
    private final long[] counts;
    private final RandomStream byCell;
    private final RandomStream rare;
    private final long[] gaps;
    private final long[] before;

    /**
     * Places the scenario's people. Cells that are left over stay empty.
     *
     * @param model whose infected compartments are the infectious ones, unless {@code infectious} names some
     * @param setup the initial counts, which must fit in the grid
     * @param replicate the source of the random numbers
     * @param side the cells along each side
     * @param wraps whether each edge of the grid adjoins the opposite one
     * @param rule what happens in a day
     * @param infectious the compartments that neighbours are counted in
     */
    public CellGrid(
            Description model,
            Setup setup,
            Replicate replicate,
            int side,
            boolean wraps,
            Rule rule,
            int... infectious) {
        List<String> names =
                model.compartments().stream().map(Compartment::name).toList();
        this.side = side;
        this.rule = rule;
        this.susceptible = names.indexOf(model.susceptible());
        this.infectious = infectious.length > 0
                ? infectious.clone()
                : model.infected().stream().mapToInt(names::indexOf).toArray();
        this.counts = IntStream.range(0, names.size())
                .mapToLong(c -> (long) setup.initial(c))
                .toArray();
        if (side < 1 || side > MAX_SIDE || Arrays.stream(counts).sum() > (long) side * side) {
            throw new IllegalArgumentException("a grid of side " + side + " cannot hold these people");
        }
        this.planes = BitGrid.scatter(side, counts, replicate.random("placement"));
        this.dosed = new BitGrid(side);
        this.neighbours = new Neighbourhood(side, wraps);
        this.byCell = replicate.random("cells");
        this.rare = replicate.random("rare changes");
        this.gaps = new long[counts.length];
        this.before = new long[counts.length];
    }

    @Override
    public void advance(Step step) {
        ChanceTable[] tables = ChanceTable.of(rule, step.parameters(), planes.length);
        neighbours.freeze(planes, infectious);
        for (int c = 0; c < planes.length; c++) {
            gaps[c] = gap(tables[c].aloneTotal());
        }
        for (int row = 0; row < side; row++) {
            neighbours.moveTo(row);
            for (int word = 0; word < dosed.wordsInRow; word++) {
                advanceWord(tables, row, word, step.day());
            }
        }
        for (ChanceTable table : tables) {
            table.report(step, counts);
        }
    }

    private void advanceWord(ChanceTable[] tables, int row, int word, int day) {
        int index = row * dosed.wordsInRow + word;
        for (int c = 0; c < before.length; c++) {
            before[c] = planes[c].words[index];
        }
        long exposed = neighbours.exposed(word);
        for (int c = 0; c < before.length; c++) {
            ChanceTable table = tables[c];
            if (table.isEmpty()) {
                continue;
            }
            long near = table.hasInfection() ? before[c] & exposed : 0;
            double alone = table.aloneTotal();
            for (long left = alone >= RARE ? before[c] : near; left != 0; left &= left - 1) {
                int bit = Long.numberOfTrailingZeros(left);
                int k = (near >>> bit & 1) == 0 ? 0 : neighbours.count(word, bit);
                change(c, table.draw(k, byCell.doubleFor(64L * index + bit, day)), index, bit);
            }
            if (alone > 0 && alone < RARE) {
                for (; gaps[c] < 64; gaps[c] += 1 + gap(alone)) {
                    double u = alone * rare.nextDouble();
                    if (((before[c] & ~near) >>> gaps[c] & 1) != 0) {
                        change(c, table.draw(0, u), index, (int) gaps[c]);
                    }
                }
                gaps[c] -= 64;
            }
        }
    }

    /** Returns how many cells pass before the next that a rare chance falls on. */
    private long gap(double chance) {
        return chance > 0 && chance < RARE ? (long) Math.min(0x1p60, rare.nextExponential() / -Math.log1p(-chance)) : 0;
    }

    private void change(int from, int to, int index, int bit) {
        if (to != from) {
            planes[from].words[index] &= ~(1L << bit);
            planes[to].words[index] |= 1L << bit;
            if (to == susceptible) {
                dosed.words[index] &= ~(1L << bit);
            }
        }
    }

    @Override
    public double count(int compartment) {
        return (double) counts[compartment];
    }

    @Override
    public void move(int from, int to, double people, RandomStream random) {
        if (from != to) {
            planes[from].pick((long) people, random, place -> change(from, to, place >>> 6, place & 63));
            counts[from] -= (long) people;
            counts[to] += (long) people;
        }
    }

    @Override
    public long undosed() {
        return planes[susceptible].without(dosed).size();
    }

    @Override
    public void dose(long doses, long effective, int to, RandomStream random) {
        BitGrid eligible = planes[susceptible].without(dosed);
        eligible.pick(effective, random, place -> change(susceptible, to, place >>> 6, place & 63));
        eligible.pick(doses - effective, random, dosed::set);
        counts[susceptible] -= effective;
        counts[to] += effective;
    }

    @Override
    public Optional<Layout> layout() {
        return Optional.of(this);
    }

    @Override
    public int width() {
        return side;
    }

    @Override
    public int height() {
        return side;
    }

    @Override
    public int compartment(int column, int row) {
        for (int c = 0; c < planes.length; c++) {
            if (planes[c].has(dosed.place(column, row))) {
                return c;
            }
        }
        return EMPTY;
    }
}
