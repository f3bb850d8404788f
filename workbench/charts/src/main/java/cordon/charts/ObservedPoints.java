package cordon.charts;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Period;
import cordon.engine.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The observations of one series as points to draw, and the groups that the model must be summed over to match them.
 *
 * @param byDay the value of each day on which all those groups have a usable one
 * @param averaged whether some count several days, and are shown as the daily mean in the middle of those
 * @param partial whether other days have values for only some of the groups
 */
record ObservedPoints(List<Integer> groups, Map<Integer, Double> byDay, boolean averaged, boolean partial) {
    /** Returns the points for one group. For all groups, they are the sums over those that are observed. */
    static Optional<ObservedPoints> of(Scenario scenario, Series series, int group) {
        Map<Integer, Map<Integer, Double>> byGroup = new TreeMap<>();
        for (Observation observed : scenario.observations()) {
            if (observed.model().series().equals(series)) {
                Map<Integer, Double> byDay = byGroup.computeIfAbsent(observed.group(), key -> new HashMap<>());
                IntStream.range(0, observed.data().size())
                        .filter(point ->
                                observed.data().isUsed(point) || observed.data().value(point) >= 0)
                        .forEach(point -> byDay.putIfAbsent(
                                observed.data().day(point) - observed.data().span(point) / 2,
                                observed.data().value(point)
                                        * observed.model().unit(scenario.numbers())
                                        / observed.data().span(point)));
            }
        }
        if (group != Groups.ALL || byGroup.containsKey(Groups.ALL)) {
            byGroup.keySet().retainAll(Set.of(group));
        }
        return byGroup.values().stream()
                .reduce(ObservedPoints::sumOfSharedDays)
                .map(sums -> new ObservedPoints(
                        List.copyOf(byGroup.keySet()),
                        sums,
                        scenario.observations().stream()
                                .anyMatch(observed -> observed.model().series().equals(series)
                                        && byGroup.containsKey(observed.group())
                                        && !observed.data().period().equals(Period.DAY)),
                        byGroup.values().stream().anyMatch(days -> days.size() > sums.size())));
    }

    /** Returns the values from day 0 on, with NaN for a day without one. */
    double[] until(int lastDay) {
        return IntStream.rangeClosed(0, lastDay)
                .mapToDouble(day -> byDay.getOrDefault(day, Double.NaN))
                .toArray();
    }

    private static Map<Integer, Double> sumOfSharedDays(Map<Integer, Double> a, Map<Integer, Double> b) {
        Map<Integer, Double> sums = new HashMap<>(a);
        sums.keySet().retainAll(b.keySet());
        sums.replaceAll((day, value) -> value + b.getOrDefault(day, 0.0));
        return sums;
    }
}
