package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns weeks or months into their last days. */
final class PeriodParser {
    private static final Pattern MMWR = Pattern.compile("(?i).*(mmwr|epi[-_. ]?(week|wk)).*");

    final RowTimes.Implied unit;
    private final RawTable cells;
    private final @Nullable WeekSystem system;

    private PeriodParser(RawTable cells, RowTimes.Implied unit, @Nullable WeekSystem system, Problems problems) {
        this.cells = cells;
        this.unit = unit;
        this.system = system;
        problems.read(cells.source().name(), system == null ? "calendar months" : system + " weeks");
    }

    static PeriodParser ofMonths(RawTable cells, Problems problems) {
        return new PeriodParser(cells, RowTimes.Implied.MONTH, null, problems);
    }

    /** Refuses weeks that could be of either system, since the two are six days apart in some years. */
    static PeriodParser ofWeeks(RawTable cells, String header, String sample, TimeKeys keys, Problems problems) {
        WeekSystem system = keys.weeks()
                .or(() -> Optional.of(WeekSystem.ISO)
                        .filter(iso -> PeriodSyntax.LETTERED_WEEK.read(sample).isPresent()))
                .or(() -> Optional.of(WeekSystem.MMWR)
                        .filter(mmwr -> MMWR.matcher(header).matches()))
                .orElseThrow(() -> new InputException(
                        keys.file(),
                        "the weeks of " + cells.source().name()
                                + " could be ISO or MMWR weeks, which are six days apart in some years",
                        TimeKeys.ASK_FOR_WEEKS));
        // Format 1 took 2021-W05 for a date, with no period.
        return new PeriodParser(
                cells,
                DateSyntax.isoWeekShape(sample) ? RowTimes.Implied.WEEK_OR_ITS_END : RowTimes.Implied.WEEK,
                system,
                problems);
    }

    /** Returns the parser for cells that hold both a year and a week or a month. */
    static PeriodParser of(RawTable cells, String header, String sample, TimeKeys keys, Problems problems) {
        PeriodSyntax syntax = PeriodSyntax.of(sample).orElseThrow();
        boolean weeks = syntax == PeriodSyntax.LETTERED_WEEK
                || (syntax != PeriodSyntax.NAMED_MONTH
                        && (keys.weeks().isPresent() || PeriodColumn.speaksOfWeeks(header)));
        return weeks ? ofWeeks(cells, header, sample, keys, problems) : ofMonths(cells, problems);
    }

    /** Reads a cell that is written as a sample is. */
    LocalDate read(RawTable.Row row, int column, PeriodSyntax syntax) {
        return end(syntax.read(row.cell(column)).orElseThrow(() -> misfit(row, column)), row, column);
    }

    LocalDate end(PeriodSyntax.Period period, RawTable.Row row, int column) {
        if (system != null) {
            return system.endOf(period.year(), period.number())
                    .orElseThrow(() -> new InputException(
                            cells.at(row, column),
                            "the year " + period.year() + " has no " + system + " week " + period.number(),
                            "Check the cell, and whether these are ISO or MMWR weeks. Say which with \"weeks\"."));
        }
        if (period.number() < 1 || period.number() > 12) {
            throw new InputException(
                    cells.at(row, column),
                    Wording.quote(row.cell(column)) + " is not a month",
                    "Correct the cell. If these are weeks, say so. " + TimeKeys.ASK_FOR_WEEKS);
        }
        return YearMonth.of(period.year(), period.number()).atEndOfMonth();
    }

    InputException misfit(RawTable.Row row, int column) {
        return new InputException(
                cells.at(row, column),
                Wording.quote(row.cell(column)) + " is not written like the other "
                        + (system == null ? "months" : "weeks") + " here",
                "Correct the cell.");
    }
}
