package cordon.engine.common.parallel;

/**
 * One of some equal parts of a piece of work. Its items are consecutive, so that the parts' rows join end to end, and the
 * first part is the last to be empty.
 *
 * @param number counted from 1
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    /** Returns the first of its items, of so many counted from 0. */
    public long from(long items) {
        return end(number - 1, items);
    }

    /** Returns the item after its last. */
    public long until(long items) {
        return end(number, items);
    }

    public long size(long items) {
        return until(items) - from(items);
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }

    private long end(int parts, long items) {
        return items / count * parts + Math.min(parts, items % count);
    }
}
