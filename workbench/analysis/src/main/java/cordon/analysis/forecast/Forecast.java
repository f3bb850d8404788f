package cordon.analysis.forecast;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.scenario.Calendar;
import java.time.LocalDate;
import java.util.List;

/**
 * The forecast for one place from one date.
 *
 * @param name empty unless the scenario has {@code each}
 * @param calendar that of its runs, with the date as its {@code asOf}
 * @param rt that of the baseline on each day, if it was asked for and the model has one
 */
public record Forecast(String name, Calendar calendar, List<SeriesForecast> series, List<Prediction> rt) {
    /** Returns its date, or its day in a scenario without dates. */
    public String asOf() {
        return calendar.spell(calendar.asOf());
    }

    void pack(BinaryWriter out) {
        out.text(name)
                .text(calendar.date(0).map(LocalDate::toString).orElse(""))
                .counts(calendar.lastDay(), calendar.runUp(), calendar.asOf())
                .each(series, one -> one.pack(out))
                .each(rt, day -> day.pack(out));
    }

    static Forecast unpack(BinaryReader in) {
        String name = in.text();
        String start = in.text();
        int[] days = in.counts();
        return new Forecast(
                name,
                new Calendar(start.isEmpty() ? null : LocalDate.parse(start), days[0], days[1], days[2]),
                in.each(() -> SeriesForecast.unpack(in)),
                in.each(() -> Prediction.unpack(in)));
    }
}
