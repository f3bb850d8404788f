package cordon.charts;

import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Period;
import cordon.engine.scenario.Scenario;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The observations of one series as points to draw, and the parts of the people that the model must be summed over to match them.
 *
 * @param byDay the value of each day on which all those parts have a usable one
 * @param averaged whether some count several days, and are shown as the daily mean in the middle of those
 * @param partial whether other days have values for only some of the parts
 */
record ObservedPoints(List<Integer> parts, Map<Integer, Double> byDay, boolean averaged, boolean partial) {
    /** Returns the points for a part. If it is not observed as a whole, they are the sums over those within it that are. */
    static Optional<ObservedPoints> of(Scenario scenario, Series series, int part) {
        Map<Integer, Map<Integer, Double>> byPart = new TreeMap<>();
        for (Observation observed : scenario.observations()) {
            if (observed.model().series().equals(series)) {
                Map<Integer, Double> byDay = byPart.computeIfAbsent(observed.part(), key -> new HashMap<>());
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
        Set<Integer> uncounted = scenario.strata().of(part).boxed().collect(Collectors.toCollection(HashSet::new));
        if (byPart.containsKey(part)) {
            byPart.keySet().retainAll(Set.of(part));
        }
        // No one may count twice, as when both groups and regions are observed.
        byPart.keySet().removeIf(inner -> {
            Set<Integer> own = scenario.strata().of(inner).boxed().collect(Collectors.toSet());
            boolean fits = uncounted.containsAll(own);
            own.stream().filter(stratum -> fits).forEach(uncounted::remove);
            return !fits;
        });
        return byPart.values().stream()
                .reduce(ObservedPoints::sumOfSharedDays)
                .map(sums -> new ObservedPoints(
                        List.copyOf(byPart.keySet()),
                        sums,
                        scenario.observations().stream()
                                .anyMatch(observed -> observed.model().series().equals(series)
                                        && byPart.containsKey(observed.part())
                                        && !observed.data().period().equals(Period.DAY)),
                        byPart.values().stream().anyMatch(days -> days.size() > sums.size())));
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
