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

    /** What can happen to a person in a day. Copies of a grid share it, so it must keep no state. */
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
    private final boolean wraps;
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
    private final long[][] before;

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
        this.wraps = wraps;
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
        this.before = new long[counts.length][dosed.wordsInRow];
    }

    private CellGrid(CellGrid other, Replicate replicate) {
        this.side = other.side;
        this.wraps = other.wraps;
        this.rule = other.rule;
        this.susceptible = other.susceptible;
        this.infectious = other.infectious;
        this.counts = other.counts.clone();
        this.planes = Arrays.stream(other.planes).map(BitGrid::copy).toArray(BitGrid[]::new);
        this.dosed = other.dosed.copy();
        this.neighbours = new Neighbourhood(side, wraps);
        this.byCell = replicate.random("cells");
        this.rare = replicate.random("rare changes");
        this.gaps = new long[counts.length];
        this.before = new long[counts.length][dosed.wordsInRow];
    }

    @Override
    public Optional<Simulation> copy(Replicate replicate) {
        return Optional.of(new CellGrid(this, replicate));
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
            for (int c = 0; c < planes.length; c++) {
                System.arraycopy(planes[c].words, row * dosed.wordsInRow, before[c], 0, dosed.wordsInRow);
            }
            for (int c = 0; c < planes.length; c++) {
                advanceRow(c, tables[c], row * dosed.wordsInRow, step.day());
            }
        }
        for (ChanceTable table : tables) {
            table.report(step, counts);
        }
    }

    /** Draws for the cells of one row that began the day in one compartment. */
    private void advanceRow(int from, ChanceTable table, int firstWord, int day) {
        long[] cells = before[from];
        double alone = table.aloneTotal();
        for (int word = 0; word < cells.length && table.hasInfection(); word++) {
            long near = cells[word] & neighbours.exposed(word);
            cells[word] &= ~near;
            for (; near != 0; near &= near - 1) {
                int bit = Long.numberOfTrailingZeros(near);
                change(
                        from,
                        table.draw(neighbours.count(word, bit), uniform(firstWord + word, bit, day)),
                        firstWord + word,
                        bit);
            }
        }
        if (alone >= RARE) {
            for (int word = 0; word < cells.length; word++) {
                for (long hits = below(alone, cells[word], firstWord + word, day); hits != 0; hits &= hits - 1) {
                    int bit = Long.numberOfTrailingZeros(hits);
                    change(from, table.draw(0, uniform(firstWord + word, bit, day)), firstWord + word, bit);
                }
            }
        } else if (alone > 0) {
            for (; gaps[from] < 64L * cells.length; gaps[from] += 1 + gap(alone)) {
                int word = (int) (gaps[from] >>> 6);
                double u = alone * rare.nextDouble();
                if ((cells[word] >>> gaps[from] & 1) != 0) {
                    change(from, table.draw(0, u), firstWord + word, (int) (gaps[from] & 63));
                }
            }
            gaps[from] -= 64L * cells.length;
        }
    }

    /** Returns the cells of a word whose draw is below a chance. With no branch to mispredict, the draws overlap. */
    private long below(double chance, long cells, int word, int day) {
        long hits = 0;
        for (long left = cells; left != 0; left &= left - 1) {
            hits |= left
                    & -left
                    & (Double.doubleToRawLongBits(uniform(word, Long.numberOfTrailingZeros(left), day) - chance) >> 63);
        }
        return hits;
    }

    private double uniform(int word, int bit, int day) {
        return byCell.doubleFor(64L * word + bit, day);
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
