package cordon.engine.scenario.read;

import cordon.engine.io.table.RowTimes;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;

/**
 * What a table gives one observation or schedule.
 *
 * @param byPart the values by day. One that is marked as missing is NaN, and an empty cell is not there.
 * @param days those of the whole table, before {@code where}, if they were asked for
 * @param timeHeader the name of the column of dates, if there is one
 * @param published the days on which the rows that bear on the values became known, unless the values' own days say that
 */
record DatedValues(
        Map<Integer, NavigableMap<Integer, Double>> byPart,
        NavigableSet<Integer> days,
        RowTimes.Implied implied,
        String timeHeader,
        NavigableSet<Integer> published) {}
