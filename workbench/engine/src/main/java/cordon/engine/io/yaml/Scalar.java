package cordon.engine.io.yaml;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A single value, as it was typed. */
public record Scalar(String text, boolean quoted, Location location) implements Node {

    public static final String NUMBER_PATTERN = "[+-]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d{1,4})?";
    public static final String DATE_PATTERN = "(\\d{4})-(\\d{1,2})-(\\d{1,2})";

    private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");
    private static final Pattern NUMBER = Pattern.compile(NUMBER_PATTERN);
    private static final Pattern DATE = Pattern.compile(DATE_PATTERN);

    /** Returns a number as if it had been typed. */
    public static Scalar of(double number, Location at) {
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        return new Scalar(Math.abs(decimal.scale()) < 25 ? decimal.toPlainString() : decimal.toString(), false, at);
    }

    /** Returns whether nothing was written. */
    public boolean isEmpty() {
        return text.isEmpty() && !quoted;
    }

    /** Returns whether this is how YAML and JSON spell that there is no value. */
    public boolean isNull() {
        return !quoted && NULLS.contains(text);
    }

    public boolean isNumber() {
        return NUMBER.matcher(text).matches();
    }

    public boolean isDate() {
        return DATE.matcher(text).matches();
    }

    public double number(String what) {
        double value = decimal(what).doubleValue();
        if (!Double.isFinite(value)) {
            throw new InputException(location, what + " is too large", "Give a smaller number.");
        }
        return value;
    }

    public double number(String what, Range range) {
        return inRange(number(what), what, range, location);
    }

    /** Returns a value that is in range, or reports it at the given place. */
    public static double inRange(double value, String what, Range range, Location at) {
        if (!range.contains(value)) {
            boolean percent = range.max() == 1 && value > 1 && value <= 100;
            throw new InputException(
                    at,
                    what + " must be " + Wording.range(range) + ", not " + Wording.number(value),
                    percent
                            ? "For " + Wording.number(value) + "%, write " + Wording.number(value / 100) + "."
                            : "Give a value in that range.");
        }
        return value;
    }

    public long whole(String what, long min, long max) {
        BigDecimal value = decimal(what);
        if (value.stripTrailingZeros().scale() > 0) {
            throw new InputException(Problem.notWhole(location, what, ", not " + text, "Round it."));
        }
        if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new InputException(
                    location,
                    what + " must be from " + min + " to " + max + ", not " + text,
                    "Give a value in that range.");
        }
        return value.longValueExact();
    }

    public LocalDate date(String what) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            throw new InputException(
                    location,
                    what + " must be a date, not " + Wording.quote(text),
                    "Write year-month-day, such as 2020-03-14.");
        }
        try {
            return LocalDate.of(
                    Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        } catch (DateTimeException e) {
            throw new InputException(
                    location, "the calendar has no " + text, "Write year-month-day, such as 2020-03-14.");
        }
    }

    public boolean flag(String what) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default ->
                throw new InputException(location, what + " cannot be " + Wording.quote(text), "Give true or false.");
        };
    }

    public String choice(String what, Collection<String> choices) {
        if (!choices.contains(text)) {
            throw new InputException(
                    location, what + " cannot be " + Wording.quote(text), Suggestion.among(text, choices));
        }
        return text;
    }

    /** Returns the name of a group, an input or the like. */
    public String name(String what) {
        if (text.equals("all") || text.equals("start") || text.equals("schedule")) {
            throw new InputException(
                    location, Wording.quote(text) + " is reserved, and cannot name " + what, "Choose another name.");
        }
        if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(
                    location, "the name of " + what + " must be visible text on one line", "Choose another name.");
        }
        return text;
    }

    /** Returns the place of some of the text, or of all of it where escapes or line breaks hide that part. */
    public Location locate(int offset, int length) {
        int quote = quoted ? 1 : 0;
        return location.part(quote, text.length()).stretch().equals(text)
                ? location.part(quote + offset, length)
                : location;
    }

    private BigDecimal decimal(String what) {
        if (!isNumber() || text.length() > 400) {
            throw new InputException(
                    location, what + " must be a number, not " + Wording.quote(text), numberAdvice(text));
        }
        return new BigDecimal(text.replace("_", ""));
    }

    static String numberAdvice(String text) {
        if (text.matches("[1-9]\\d{0,2}([, ]\\d{3})+|[1-9]\\d{0,2}(\\.\\d{3}){2,}")) {
            String alternative =
                    text.matches("\\d+,\\d+") ? ", or " + text.replace(',', '.') + " if that is a decimal comma" : "";
            return "Write " + text.replaceAll("[, .]", "_") + alternative + ".";
        }
        if (text.matches("[+-]?\\d+,\\d+([eE][+-]?\\d+)?")) {
            return "That is a decimal comma. Write " + text.replace(',', '.') + ".";
        }
        if (text.matches("\\d{1,3}(\\.\\d+)? ?%")) {
            return "Write " + Wording.number(Double.parseDouble(text.replace("%", "")) / 100) + ".";
        }
        return "Write it in decimals, such as 0.25, 1_000 or 2e-3.";
    }
}
