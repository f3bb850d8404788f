package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ForecastFormat;
import cordon.engine.scenario.format.ScenarioFormat;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads {@code start}, {@code days} or {@code end}, {@code run_up} and {@code as_of}. */
final class CalendarReader {
    private final Mapping root;
    private final Problems problems;

    CalendarReader(Mapping root, Problems problems) {
        this.root = root;
        this.problems = problems;
    }

    /** Returns the calendar. A value at fault gets a stand-in under which the scenario's other days still read. */
    Calendar read(OptionalInt forecastEnd) {
        LocalDate start = problems.attempt(
                        () -> root.scalarAt("start").map(value -> value.date("start")),
                        Optional.of(LocalDate.of(2020, 1, 1)))
                .orElse(null);
        int runUp = problems.attempt(() -> ScenarioFormat.RUN_UP.in(root, 0), 0);
        Calendar dates = new Calendar(start, 0, 0);
        return new Calendar(
                start,
                forecastEnd.orElseGet(() -> problems.attempt(() -> lastDay(dates), Limits.DAYS)),
                runUp,
                problems.attempt(
                        () -> root.scalarAt("as_of")
                                .map(day -> dates.day(day, "as_of"))
                                .orElse(Calendar.ALWAYS),
                        Calendar.ALWAYS));
    }

    /** Returns whether a scenario runs until the end of its forecast. */
    static boolean endsWithForecast(Mapping root) {
        return root.get("days")
                .map(days -> days instanceof Scalar word && word.text().equals(ForecastFormat.UNTIL_HORIZON))
                .orElse(root.has("forecast") && !root.has("end"));
    }

    private int lastDay(Calendar dates) {
        Optional<Integer> days = root.scalarAt("days").map(value -> lastDay(value, "days", dates));
        Optional<Integer> end = root.scalarAt("end").map(value -> lastDay(value, "end", dates));
        if (days.isPresent() && end.isPresent() && !days.equals(end)) {
            throw new InputException(
                    root.at("end"),
                    "\"end\" is day " + end.get() + ", but \"days\" is " + days.get(),
                    "Keep one of them.");
        }
        return days.or(() -> end)
                .orElseThrow(() -> new InputException(
                        root.location(),
                        "the scenario does not say how long to run",
                        "Add its last day, such as days: 120, or start and end dates."));
    }

    private static int lastDay(Scalar value, String key, Calendar dates) {
        int day = value.isNumber() ? (int) value.whole(key, 0, Limits.DAYS) : dates.day(value, key);
        if (day < 0 || day > Limits.DAYS) {
            throw new InputException(
                    value.location(),
                    key + " is " + (day < 0 ? "before start" : "more than " + Limits.DAYS + " days after start"),
                    "Check both dates.");
        }
        return day;
    }
}
