package cordon.engine.io.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A way of writing a week or a month of a year in one cell. */
enum PeriodSyntax {
    /** As in 2021-W05 and 2021-KW05. */
    LETTERED_WEEK(
            "(?i)X?(?<year>\\d{4})[-/_. ]*(?:K?W|week)[-. ]?(?<part>\\d\\d?)",
            "(?i)(?:K?W|week)[-. ]?(?<part>\\d\\d?)[-/_,. ]+(?<year>\\d{4})"),
    /** As in May 2021 and 2021M05. */
    NAMED_MONTH(
            "(?<part>\\p{L}{3,10})[-/., ]+(?:de )?(?<year>\\d{4})",
            "(?<year>\\d{4})[-/ ](?<part>\\p{L}{3,10})", "(?<year>\\d{4})-?M(?<part>\\d\\d)"),
    /** As in 2021-05, which may be a week or a month. */
    NUMBERED("X?(?<year>[12]\\d{3})[-/_ ](?<part>\\d\\d?)", "(?<part>\\d\\d?)[-/](?<year>[12]\\d{3})"),
    /** As in 202105, which may be a count too. */
    COMPACT("(?<year>(?:19|20)\\d\\d)(?<part>[0-5]\\d)");

    /** A year, and the number of a week or a month in it. */
    record Period(int year, int number) {}

    @SuppressWarnings("ImmutableEnumChecker") // List.of and Pattern are immutable
    private final List<Pattern> forms;

    PeriodSyntax(String... forms) {
        this.forms = Stream.of(forms).map(Pattern::compile).toList();
    }

    /** Returns whether a cell is a week or a month, and not a bare number. */
    static boolean hasShape(String cell) {
        return of(cell).filter(syntax -> syntax != COMPACT).isPresent();
    }

    static Optional<PeriodSyntax> of(String cell) {
        return Stream.of(values())
                .filter(syntax -> syntax.read(cell).isPresent())
                .findFirst();
    }

    Optional<Period> read(String cell) {
        return forms.stream()
                .filter(form -> cell.length() < 24)
                .map(form -> form.matcher(cell))
                .filter(Matcher::matches)
                .findFirst()
                .map(parts -> new Period(Integer.parseInt(parts.group("year")), number(parts.group("part"))))
                .filter(period -> this != NAMED_MONTH || period.number > 0);
    }

    /** Returns the number that a cell has, or that of the month that it names, or else 0. */
    static int number(String cell) {
        return cell.matches("\\d\\d?([.,]0)?")
                ? Integer.parseInt(cell.replaceFirst("[.,].*", ""))
                : cell.length() < 3 ? 0 : DateSyntax.month(cell);
    }
}
