package cordon.desktop.widgets;

/**
 * How days lie along a view, in pixels.
 *
 * @param origin where day 0 is
 * @param left where the days that are shown begin
 * @param right where they end
 */
public record DayScale(double origin, double perDay, int left, int right) {
    /** Returns where a day is, or the nearer end if it is not shown. */
    public int x(int day) {
        return (int) Math.round(Math.max(left, Math.min(right, origin + day * perDay)));
    }

    public int day(int x) {
        return (int) Math.round((x - origin) / perDay);
    }
}
