package cordon.sdk;

import java.util.Arrays;

/** Counts the infectious neighbours of a grid's cells, a row at a time, as they were when the day began. */
final class Neighbourhood {
    private final int side;
    private final boolean wraps;
    private final BitGrid frozen;
    private final int words;
    // For each word of the row, eight words whose bits say whether that neighbour of each cell is infectious.
    private final long[] around;
    private final long[] exposed;
    private final boolean[] occupied;

    Neighbourhood(int side, boolean wraps) {
        this.side = side;
        this.wraps = wraps;
        this.frozen = new BitGrid(side);
        this.words = frozen.wordsInRow;
        this.around = new long[8 * words];
        this.exposed = new long[words];
        this.occupied = new boolean[side];
    }

    void freeze(BitGrid[] planes, int[] infectious) {
        Arrays.fill(frozen.words, 0);
        for (int row = 0; row < side; row++) {
            long any = 0;
            for (int compartment : infectious) {
                long[] plane = planes[compartment].words;
                for (int word = row * words; word < (row + 1) * words; word++) {
                    frozen.words[word] |= plane[word];
                    any |= plane[word];
                }
            }
            occupied[row] = any != 0;
        }
    }

    void moveTo(int row) {
        int above = row > 0 ? row - 1 : wraps ? side - 1 : -1;
        int below = row < side - 1 ? row + 1 : wraps ? 0 : -1;
        if (!isOccupied(above) && !occupied[row] && !isOccupied(below)) {
            Arrays.fill(exposed, 0);
            return;
        }
        shift(above, 0, true);
        shift(below, 3, true);
        shift(row, 6, false);
        for (int word = 0, at = 0; word < words; word++, at += 8) {
            exposed[word] = around[at]
                    | around[at + 1]
                    | around[at + 2]
                    | around[at + 3]
                    | around[at + 4]
                    | around[at + 5]
                    | around[at + 6]
                    | around[at + 7];
        }
    }

    /** Returns the cells of one word of the row that have an infectious neighbour. */
    long exposed(int word) {
        return exposed[word];
    }

    /** Returns the infectious neighbours of a cell that is exposed. */
    int count(int word, int bit) {
        long count = 0;
        for (int n = 8 * word; n < 8 * word + 8; n++) {
            count += around[n] >>> bit & 1;
        }
        return (int) count;
    }

    private boolean isOccupied(int row) {
        return row >= 0 && occupied[row];
    }

    /** Fills in the neighbours to the left and the right in one row, and perhaps the one between them. */
    private void shift(int row, int slot, boolean middle) {
        long[] cells = frozen.words;
        int first = Math.max(0, row) * words;
        int lastBit = (side - 1) & 63;
        long mask = row < 0 ? 0 : -1L;
        long fromLeft = wraps ? cells[first + words - 1] >>> lastBit & 1 : 0;
        for (int word = 0; word < words; word++) {
            long own = cells[first + word];
            long fromRight =
                    word < words - 1 ? cells[first + word + 1] << 63 : wraps ? (cells[first] & 1) << lastBit : 0;
            around[8 * word + slot] = (own << 1 | fromLeft) & mask;
            around[8 * word + slot + 1] = (own >>> 1 | fromRight) & mask;
            if (middle) {
                around[8 * word + slot + 2] = own & mask;
            }
            fromLeft = own >>> 63;
        }
    }
}
