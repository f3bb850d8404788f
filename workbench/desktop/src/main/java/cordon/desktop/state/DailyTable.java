package cordon.desktop.state;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.model.Series;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Calendar;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A variant's numbers by day, for one part of the people. */
public final class DailyTable {
    private final Calendar calendar;
    private final List<Series> series;
    private final List<double[]> columns;

    public DailyTable(VariantResult outcome, int part) {
        this.calendar = outcome.scenario().calendar();
        this.series =
                outcome.columns().all().stream().filter(one -> one.covers(part)).toList();
        this.columns =
                series.stream().map(one -> outcome.mean().series(one, part)).toList();
    }

    public List<String> header() {
        return Stream.of(
                        Stream.of("day"),
                        calendar.date(0).stream().map(date -> "date"),
                        series.stream().map(Series::name))
                .flatMap(cells -> cells)
                .toList();
    }

    /** Returns the rows, rounded for reading. Each is spelt when it is asked for. */
    public List<List<String>> rows() {
        return new AbstractList<>() {
            private int lastDay = -1;
            private List<String> last = List.of();

            @Override
            public List<String> get(int day) {
                last = day == lastDay ? last : row(day, value -> Math.abs(value) < 0.001 ? "0" : Wording.figure(value));
                lastDay = day;
                return last;
            }

            @Override
            public int size() {
                return calendar.lastDay() + 1;
            }
        };
    }

    /** Returns the header and some days in full precision, with tabs between the cells and the user's decimal mark. */
    public String pasted(int... days) {
        char mark = DecimalFormatSymbols.getInstance().getDecimalSeparator();
        return Stream.concat(
                        Stream.of(header().stream()
                                .map(name -> name.matches("[=+@\"-].*") ? "'" + name : name)
                                .toList()),
                        Arrays.stream(days)
                                .mapToObj(day ->
                                        row(day, value -> CsvWriter.spell(value).replace('.', mark))))
                .map(cells -> String.join("\t", cells) + "\n")
                .collect(Collectors.joining());
    }

    private List<String> row(int day, DoubleFunction<String> spelling) {
        return Stream.of(
                        Stream.of(Integer.toString(day)),
                        calendar.date(day).stream().map(LocalDate::toString),
                        columns.stream().map(column -> Double.isNaN(column[day]) ? "" : spelling.apply(column[day])))
                .flatMap(cells -> cells)
                .toList();
    }
}
