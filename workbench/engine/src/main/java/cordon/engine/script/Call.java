package cordon.engine.script;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.engine.scenario.Calendar;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Range;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options of one call of a verb. A fault is reported at the option in the script. */
final class Call {
    private final String verb;
    private final Map<String, @Nullable Object> options = new LinkedHashMap<>();
    private final Source source;

    Call(String verb, Map<?, ?> options, Source source) {
        this.verb = verb;
        this.source = source;
        options.forEach((key, value) -> this.options.put(String.valueOf(key), value));
    }

    void allowOnly(List<String> known) {
        for (String key : options.keySet()) {
            if (!known.contains(key)) {
                throw fault(key, verb + " has no option " + Words.quote(key), Suggestion.among(key, known));
            }
        }
    }

    boolean has(String key) {
        return options.containsKey(key);
    }

    double number(String key, Range range) {
        if (!has(key)) {
            throw fault(key, verb + " needs " + Words.quote(key), "Give a number that is " + Words.range(range) + ".");
        }
        if (!(options.get(key) instanceof Number number)) {
            throw fault(key, key + " must be a number, not " + shown(key), "Write it without quotation marks.");
        }
        return range.contains(number.doubleValue())
                ? number.doubleValue()
                : Scalar.inRange(number.doubleValue(), key, range, at(key));
    }

    /** Returns a whole number of days. */
    int days(String key, Range range) {
        double days = number(key, range);
        // 100 * 0.07 is 7 but for rounding.
        if (Math.abs(days - Math.rint(days)) > 1e-9) {
            throw fault(key, key + " must be a whole number of days, not " + days, "Round it, as in Math.round(x).");
        }
        return (int) Math.rint(days);
    }

    /** Returns a day that is given as a number, or as a date. */
    int day(String key, Calendar calendar) {
        Object value = options.get(key);
        if (value instanceof CharSequence || value instanceof LocalDate) {
            try {
                return calendar.day(new Scalar(value.toString(), true, Location.of(source.name())), key);
            } catch (InputException e) {
                // Finding the line walks the stack, so it waits until there is something to report.
                throw fault(
                        key, e.problems().get(0).message(), e.problems().get(0).advice());
            }
        }
        return days(key, new Range(-10.0 * Calendar.MAX_DAYS, 10.0 * Calendar.MAX_DAYS));
    }

    String text(String key) {
        Object value = options.get(key);
        if (!(value instanceof CharSequence)
                || value.toString().isBlank()
                || value.toString().chars().anyMatch(Character::isISOControl)) {
            throw fault(key, key + " must be text on one line, not " + shown(key), "Put it in quotation marks.");
        }
        return value.toString();
    }

    /** Returns one text, or a list of them that is not empty. */
    List<String> texts(String key) {
        if (!(options.get(key) instanceof Collection<?> items)) {
            return List.of(text(key));
        }
        if (items.isEmpty()
                || items instanceof groovy.lang.Range
                || !items.stream().allMatch(CharSequence.class::isInstance)) {
            throw fault(
                    key,
                    key + " must list names in quotation marks, not " + shown(key),
                    "Write it as ['a', 'b'], or leave it out to mean all.");
        }
        return items.stream().map(Object::toString).toList();
    }

    InputException fault(String key, String message, String advice) {
        return new InputException(at(key), message, advice);
    }

    /** Returns where an option is written in the statement that is running, which may span lines. */
    Location at(String key) {
        Location statement = CompiledScript.lineIn(new Throwable().getStackTrace(), source);
        int line = statement.line();
        while (continues(line - 1)) {
            line--;
        }
        Pattern option = Pattern.compile("\\b" + Pattern.quote(key) + "(?=\\s*:)");
        do {
            Matcher found = option.matcher(source.line(line));
            if (found.find()) {
                return source.at(line, source.line(line).codePointCount(0, found.start()), key.length());
            }
        } while (continues(line++));
        return statement;
    }

    private boolean continues(int line) {
        int code = line;
        while (code > 0 && code <= source.lineCount() && source.line(code).matches("\\s*(//.*)?")) {
            code--;
        }
        return source.line(code).replaceFirst("//[^'\"]*$", "").matches(".*[,(]\\s*");
    }

    private String shown(String key) {
        return options.get(key) instanceof CharSequence text
                ? Words.quote(text.toString())
                : String.valueOf(options.get(key));
    }
}
