package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.model.Strata;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The parameters that regions have of their own. Where such a schedule is NaN, the scenario's holds. It is immutable. */
public record LocalParameters(SortedMap<Key, Schedule> schedules) {
    public static final LocalParameters NONE = new LocalParameters(Collections.emptySortedMap());

    /** A region and a parameter, by their places. */
    public record Key(int region, int parameter) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return region == other.region
                    ? Integer.compare(parameter, other.parameter)
                    : Integer.compare(region, other.region);
        }
    }

    /** Returns a region's own schedule, which leaves all to the scenario's if it has none. */
    public Schedule own(Key key, int groups) {
        return schedules.getOrDefault(key, Schedule.amendment(groups));
    }

    /** Returns the refusal of an R0 in place of a region's own value. */
    public static InputException noR0(Location at) {
        return new InputException(
                at,
                "R0 is that of all regions together, so one region cannot ask for its own",
                "Give this region a number.");
    }

    LocalParameters with(Key key, Schedule schedule) {
        SortedMap<Key, Schedule> changed = new TreeMap<>(schedules);
        changed.put(key, schedule);
        return new LocalParameters(Collections.unmodifiableSortedMap(changed));
    }

    /** Writes a day's values over the scenario's, in an array by parameter and stratum. */
    void apply(int day, Strata strata, List<Schedule> shared, double[] parameters) {
        schedules.forEach((key, schedule) -> {
            double[] byGroup = schedule.on(day, shared.get(key.parameter));
            int first = key.parameter * strata.count() + strata.stratum(key.region, 0);
            for (int group = 0; group < byGroup.length; group++) {
                parameters[first + group] = Double.isNaN(byGroup[group]) ? parameters[first + group] : byGroup[group];
            }
        });
    }
}
