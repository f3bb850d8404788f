package cordon.sdk;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A set of cells of a square grid. Each row fills whole words, and a cell's place is the number of its bit. */
final class BitGrid {
    final int wordsInRow;
    final long[] words;
    private final int side;

    BitGrid(int side) {
        this.side = side;
        this.wordsInRow = (side + 63) / 64;
        this.words = new long[side * wordsInRow];
    }

    /** Returns disjoint sets of the given sizes, placed uniformly at random. */
    static BitGrid[] scatter(int side, long[] sizes, RandomStream random) {
        // The largest set, which may be that of the empty cells, begins with everything and gives cells to the others.
        long[] all = Arrays.copyOf(sizes, sizes.length + 1);
        all[sizes.length] = (long) side * side - Arrays.stream(sizes).sum();
        int largest = IntStream.range(0, all.length)
                .reduce((a, b) -> all[b] > all[a] ? b : a)
                .orElseThrow();
        BitGrid rest = new BitGrid(side);
        for (int word = 0; word < rest.words.length; word++) {
            rest.words[word] =
                    word % rest.wordsInRow == rest.wordsInRow - 1 ? -1L >>> (64 * rest.wordsInRow - side) : -1L;
        }
        BitGrid[] sets = new BitGrid[all.length];
        for (int s = 0; s < all.length; s++) {
            sets[s] = s == largest ? rest : new BitGrid(side);
            rest.pick(s == largest ? 0 : all[s], random, sets[s]::set);
        }
        return Arrays.copyOf(sets, sizes.length);
    }

    BitGrid copy() {
        BitGrid copy = new BitGrid(side);
        System.arraycopy(words, 0, copy.words, 0, words.length);
        return copy;
    }

    int place(int column, int row) {
        return row * wordsInRow * 64 + column;
    }

    boolean has(int place) {
        return (words[place >>> 6] >>> place & 1) != 0;
    }

    void set(int place) {
        words[place >>> 6] |= 1L << place;
    }

    long size() {
        long size = 0;
        for (long word : words) {
            size += Long.bitCount(word);
        }
        return size;
    }

    BitGrid without(BitGrid other) {
        BitGrid rest = new BitGrid(side);
        Arrays.setAll(rest.words, word -> words[word] & ~other.words[word]);
        return rest;
    }

    /** Removes so many cells, chosen uniformly, and hands each to {@code picked}. */
    void pick(long cells, RandomStream random, IntConsumer picked) {
        long left = cells;
        long size = left == 0 ? 0 : size();
        // Blind tries hit often enough while the set is dense. The rest are drawn from a list.
        while (left > 0 && size > words.length) {
            int place = random.nextInt(64 * words.length);
            if (has(place)) {
                take(place, picked);
                left--;
                size--;
            }
        }
        int[] places = new int[left == 0 ? 0 : (int) size];
        for (int word = 0, listed = 0; listed < places.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                places[listed++] = 64 * word + Long.numberOfTrailingZeros(bits);
            }
        }
        for (int remaining = places.length; left > 0; left--) {
            int chosen = random.nextInt(remaining);
            take(places[chosen], picked);
            places[chosen] = places[--remaining];
        }
    }

    private void take(int place, IntConsumer picked) {
        words[place >>> 6] &= ~(1L << place);
        picked.accept(place);
    }
}
