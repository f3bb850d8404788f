package cordon.engine.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The days {@code [from, until)} of a run during which an effect was in force. */
public record InterventionPeriod(String name, int from, int until) {
    /** Joins the periods of one name that overlap or touch. They must be in the order of their first days. */
    public static List<InterventionPeriod> joined(List<InterventionPeriod> periods) {
        List<InterventionPeriod> joined = new ArrayList<>();
        Map<String, Integer> latest = new HashMap<>();
        for (InterventionPeriod period : periods) {
            Integer place = latest.get(period.name);
            if (place != null && period.from <= joined.get(place).until) {
                InterventionPeriod before = joined.get(place);
                joined.set(
                        place, new InterventionPeriod(period.name, before.from, Math.max(before.until, period.until)));
            } else {
                latest.put(period.name, joined.size());
                joined.add(period);
            }
        }
        return joined;
    }

    /** Returns some periods joined. Those that last from day 0 to the end are left out if there are several, since they are then a part of the model. */
    public static List<InterventionPeriod> worthNaming(List<InterventionPeriod> periods, int lastDay) {
        List<InterventionPeriod> all = joined(periods);
        List<InterventionPeriod> shorter =
                all.stream().filter(period -> !period.lastsThroughout(lastDay)).toList();
        return all.size() - shorter.size() > 2 ? shorter : all;
    }

    public boolean lastsThroughout(int lastDay) {
        return from <= 0 && until > lastDay;
    }
}
