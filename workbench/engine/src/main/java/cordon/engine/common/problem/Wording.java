package cordon.engine.common.problem;

import cordon.sdk.Option;
import cordon.sdk.Range;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Spells values for people to read, the same way in every locale. */
public final class Wording {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private Wording() {}

    /** Returns a text in quotation marks, shortened if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() > 80 ? text.substring(0, 77) + "..." : text) + '"';
    }

    /** Returns what messages call a file. */
    public static String path(Path file) {
        String name = file.normalize().toString();
        return name.isEmpty() ? "." : name;
    }

    /** Returns a text whose control characters cannot steer a terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    /** Returns a number as it could be typed, to twelve digits. */
    public static String number(double value) {
        return digits(value, 12);
    }

    /** Returns a figure for a summary: whole and with thousands marks from 100 up, and to three digits below. */
    public static String figure(double value) {
        return Double.isFinite(value) && Math.abs(value) >= 100 && Math.abs(value) < 1e15
                ? String.format(Locale.ROOT, "%,.0f", value)
                : digits(value, 3);
    }

    /** Returns a share as a percentage, such as "12.5%". One that is just short of the whole gets more digits. */
    public static String percent(double share) {
        String text = figure(100 * share);
        for (int more = 4; more <= 8 && share < 1 && text.equals("100"); more++) {
            text = digits(100 * share, more);
        }
        return text + "%";
    }

    /** Returns a number to four digits. */
    public static String rounded(double value) {
        return Math.abs(value) >= 1000 ? figure(value) : digits(value, 4);
    }

    /** Returns a number with thousands marks and one decimal. */
    public static String tenths(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.1f", value) : digits(value, 1);
    }

    /** Returns a number with three decimals. */
    public static String thousandths(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : digits(value, 1);
    }

    /** Returns some words as "a, b and c". */
    public static String list(List<String> words) {
        return words.size() < 2
                ? String.join("", words)
                : String.join(", ", words.subList(0, words.size() - 1)) + " and " + words.get(words.size() - 1);
    }

    /** Returns a count and its noun, such as "1 row" or "2 rows". */
    public static String count(long count, String noun) {
        return figure((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a range in words that follow "must be". */
    public static String range(Range range) {
        if (Double.isInfinite(range.max())) {
            return Double.isInfinite(range.min()) ? "any number" : number(range.min()) + " or more";
        }
        return Double.isInfinite(range.min())
                ? number(range.max()) + " or less"
                : "from " + number(range.min()) + " to " + number(range.max());
    }

    /** Returns what an option can be. */
    public static String values(Option option) {
        return switch (option.kind()) {
            case FLAG -> "true or false";
            case INTEGER -> "whole, " + range(option.range());
            case CHOICE -> String.join(", ", option.choices());
            case LABELS -> "a list of labels";
            case DAYS -> "a list of days";
            case TABLE -> "a table's file";
            case GRAPH -> "a graph";
        };
    }

    /** Returns why a file operation failed, without Java's class names where they can be avoided. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    private static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "infinite" : "minus infinity";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-6 && size < 1e15)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
