package cordon.analysis.forecast;

import cordon.engine.scenario.Calendar;
import cordon.engine.common.problem.InputException;
import java.util.stream.IntStream;
import cordon.engine.common.problem.Limits;
import java.util.List;
import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Scalar;

/** The dates of a backtest as they were given: the first, the last, and the days between two. The first two may be days. */
public record BacktestDates(String from, String until, int every) {
    List<Integer> days(Calendar calendar) {
        Location last = Location.of("--until " + until);
        int firstDay = calendar.day(new Scalar(from, false, Location.of("--from " + from)), "the first forecast");
        int lastDay = calendar.day(new Scalar(until, false, last), "the last forecast");
        Scalar.of(every, Location.of("--every " + every)).whole("the days between two forecasts", 1, Limits.DAYS);
        if (lastDay < firstDay) {
            throw new InputException(last, "the last forecast is before the first", "Check --from and --until.");
        }
        return IntStream.iterate(firstDay, day -> day <= lastDay, day -> day + every).boxed().toList();
    }
}
