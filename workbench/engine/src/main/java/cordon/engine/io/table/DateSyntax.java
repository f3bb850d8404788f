package cordon.engine.io.table;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way of writing a date. A time of day after it is dropped, and so is its zone: the date is the one written. */
enum DateSyntax {
    ISO("year first"),
    DAY_FIRST("day first"),
    MONTH_FIRST("month first"),
    NAMED("with the month's name"),
    WEEK("as ISO weeks, each taken as its Sunday"),
    COMPACT("as yyyymmdd"),
    SERIAL("as Excel's numbers");

    private static final String TIME = "(?:(?:T|,? +)\\d{1,2}[:.]\\d\\d.*)?";
    private static final String WEEKDAY = "(?:\\p{L}{2,12}\\.?,? )??";
    private static final Pattern YEAR_FIRST = Pattern.compile("X?(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})Z?" + TIME);
    // R puts an X before a header that begins with a digit.
    private static final Pattern YEAR_LAST =
            Pattern.compile("X?(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_AND_NAME = Pattern.compile(WEEKDAY
            + "(?<day>\\d{1,2})(?:st|nd|rd|th|er)?[-/. ]*(?:de )?(?<month>\\p{L}{3,10})[-/., ]*(?:de )?(?<year>\\d{4}|\\d\\d)"
            + TIME);
    private static final Pattern NAME_AND_DAY = Pattern.compile(
            WEEKDAY + "(?<month>\\p{L}{3,10})[-/. ]+(?<day>\\d{1,2})(?:st|nd|rd|th)?[-/, ]+(?<year>\\d{4})" + TIME);
    private static final Pattern YEAR_AND_NAME =
            Pattern.compile("(?<year>\\d{4})[-/ ](?<month>\\p{L}{3,10})[-/ ](?<day>\\d{1,2})" + TIME);
    private static final Pattern ISO_WEEK = Pattern.compile("(\\d{4})-?W(\\d\\d)");
    private static final Pattern DIGITS = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern EXCEL = Pattern.compile("([2-6]\\d{4})(?:[.,]\\d+)?");

    // In English, German, French, Spanish, Italian, Portuguese and Dutch.
    private static final List<List<String>> MONTHS = Stream.of(
                    "january januar janner janvier enero gennaio janeiro januari",
                    "february februar fevrier febrero febbraio fevereiro februari",
                    "march marz mrz mars marzo marco maart mrt",
                    "april avril abril aprile",
                    "may mai mayo maggio maio mei",
                    "june juni juin junio giugno junho",
                    "july juli juillet julio luglio julho",
                    "august aout agosto augustus",
                    "september septembre septiembre settembre setembro",
                    "october oktober octobre octubre ottobre outubro",
                    "november novembre noviembre novembro",
                    "december dezember decembre diciembre dicembre dezembro")
            .map(names -> List.of(names.split(" ", -1)))
            .toList();

    private final String words;

    DateSyntax(String words) {
        this.words = words;
    }

    String words() {
        return words;
    }

    /** Returns whether a cell has the shape of a date, though it may name none. A bare number has not. */
    static boolean hasShape(String cell) {
        return cell.length() >= "1/1/20".length()
                && cell.length() < 80
                && (YEAR_FIRST.matcher(cell).matches()
                        || YEAR_LAST.matcher(cell).matches()
                        || NAMED.read(cell) != null
                        || WEEK.read(cell) != null);
    }

    static boolean isoWeekShape(String cell) {
        return ISO_WEEK.matcher(cell).matches();
    }

    /** Returns the date that a cell holds in this form, if it holds one. */
    @Nullable
    LocalDate read(String cell) {
        try {
            return cell.length() >= 80
                    ? null
                    : switch (this) {
                        case ISO -> date(YEAR_FIRST.matcher(cell), 1, 3, 4);
                        case DAY_FIRST -> date(YEAR_LAST.matcher(cell), 4, 3, 1);
                        case MONTH_FIRST -> date(YEAR_LAST.matcher(cell), 4, 1, 3);
                        case COMPACT -> date(DIGITS.matcher(cell), 1, 2, 3);
                        case NAMED -> named(cell);
                        case WEEK -> {
                            Matcher week = ISO_WEEK.matcher(cell);
                            yield week.matches()
                                    ? LocalDate.parse(
                                            week.group(1) + "-W" + week.group(2) + "-7",
                                            DateTimeFormatter.ISO_WEEK_DATE)
                                    : null;
                        }
                        case SERIAL -> {
                            Matcher number = EXCEL.matcher(cell);
                            yield number.matches()
                                    ? DateParser.EXCEL_DAY_ZERO.plusDays(Integer.parseInt(number.group(1)))
                                    : null;
                        }
                    };
        } catch (DateTimeException noSuchDate) {
            return null;
        }
    }

    private static @Nullable LocalDate date(Matcher parts, int year, int month, int day) {
        return parts.matches()
                ? LocalDate.of(
                        year(parts.group(year)),
                        Integer.parseInt(parts.group(month)),
                        Integer.parseInt(parts.group(day)))
                : null;
    }

    private static @Nullable LocalDate named(String cell) {
        for (Pattern order : List.of(DAY_AND_NAME, NAME_AND_DAY, YEAR_AND_NAME)) {
            Matcher parts = order.matcher(cell);
            int month = parts.matches() ? month(parts.group("month")) : 0;
            if (month > 0) {
                return LocalDate.of(year(parts.group("year")), month, Integer.parseInt(parts.group("day")));
            }
        }
        return null;
    }

    /** Returns the number of the one month whose name begins with a word, or 0. */
    static int month(String word) {
        String name = Normalizer.normalize(word, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        int[] months = IntStream.range(0, 12)
                .filter(month -> MONTHS.get(month).stream().anyMatch(full -> full.startsWith(name)))
                .toArray();
        return months.length == 1 ? months[0] + 1 : 0;
    }

    /** Two-digit years turn at 1969, as in POSIX. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year >= 69 ? 1900 : 2000);
    }
}
