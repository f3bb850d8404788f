package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Range;
import groovy.lang.Closure;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One call of a verb. A fault is reported at its place in the script. */
final class VerbCall {
    private final String verb;
    private final @Nullable Object[] arguments;
    private final SourceText source;
    private final int line;
    private Map<?, ?> options = Map.of();
    private List<String> positions = List.of();
    private @Nullable Schedule amounts;

    VerbCall(String verb, @Nullable Object[] arguments, SourceText source, int line) {
        this.verb = verb;
        this.arguments = arguments;
        this.source = source;
        this.line = line;
    }

    String verb() {
        return verb;
    }

    int line() {
        return line;
    }

    Location location() {
        return source.at(line);
    }

    @Nullable
    Object[] arguments() {
        return arguments;
    }

    /** Checks the call's shape. From then on, the arguments that go by their place can be asked for by these names. */
    void take(List<String> byPlace, List<String> byName) {
        // Groovy gathers the named arguments into a map, and puts that first.
        boolean named = arguments.length > 0 && arguments[0] instanceof Map;
        options = named ? withPlainKeys((Map<?, ?>) requireNonNull(arguments[0])) : Map.of();
        positions = byPlace;
        if (arguments.length != byPlace.size() + (named ? 1 : 0)) {
            throw misshapen();
        }
        for (Object given : options.keySet()) {
            if (!byName.contains(given)) {
                String key = String.valueOf(given);
                throw fault(key, verb + " has no option " + Wording.quote(key), Suggestion.among(key, byName));
            }
        }
    }

    private static Map<?, ?> withPlainKeys(Map<?, ?> given) {
        for (Object key : given.keySet()) {
            if (!(key instanceof String)) {
                Map<String, @Nullable Object> plain = new LinkedHashMap<>();
                given.forEach((name, value) -> plain.put(String.valueOf(name), value));
                return plain;
            }
        }
        return given;
    }

    InputException misshapen() {
        return fault(
                verb + " cannot take these arguments",
                "For example: " + ScriptVerbs.EXAMPLES.get(verb)
                        + ". Put commas between them, and write decimals with a point.");
    }

    Closure<?> closure(String key) {
        if (!(get(key) instanceof Closure<?> closure)) {
            throw has(key)
                    ? fault(key, key + " needs braces around its condition", "For example: " + key + ": { I > 1000 }")
                    : misshapen();
        }
        return closure;
    }

    boolean has(String key) {
        return options.containsKey(key);
    }

    double number(String key, Range range) {
        if (!has(key) && !positions.contains(key)) {
            throw fault(
                    key, verb + " needs " + Wording.quote(key), "Give a number that is " + Wording.range(range) + ".");
        }
        if (!(get(key) instanceof Number number)) {
            throw fault(
                    key,
                    key + " must be a number, not " + shown(key),
                    get(key) instanceof Closure
                            ? "For a value that follows the run, put the effect inside daily { ... }."
                            : get(key) == null
                                    ? "An empty cell or a missing key gives null. Say what it stands for, as in row.end ?: 365"
                                    : "For example: " + ScriptVerbs.EXAMPLES.get(verb));
        }
        return range.contains(number.doubleValue())
                ? number.doubleValue()
                : Scalar.inRange(number.doubleValue(), key, range, at(key));
    }

    /** Returns an effect's amount. An input that changes by day gives its first value here, and the others in {@link #amounts}. */
    double amount(String key, Range range) {
        if (!(get(key) instanceof ScheduledInput input)) {
            return number(key, range);
        }
        input.schedule
                .values()
                .filter(value -> !range.contains(value))
                .forEach(value -> Scalar.inRange(value, key + ", which follows " + input + ",", range, at(key)));
        amounts = input.schedule;
        return amounts.on(Schedule.START)[0];
    }

    @Nullable
    Schedule amounts() {
        return amounts;
    }

    /** Returns a whole number of days. */
    int days(String key, Range range) {
        double days = number(key, range);
        // 100 * 0.07 is 7 but for rounding.
        if (Math.abs(days - Math.rint(days)) > 1e-9) {
            throw ScriptException.notWholeDays(key, days).at(at(key));
        }
        return (int) Math.rint(days);
    }

    /** Returns a day that is given as a number, or as a date. */
    int day(String key, Calendar calendar) {
        Object value = get(key);
        if (value instanceof CharSequence || value instanceof LocalDate) {
            try {
                return calendar.day(new Scalar(value.toString(), true, location()), key);
            } catch (InputException e) {
                throw new InputException(e.problems().get(0).at(at(key))).causedBy(e);
            }
        }
        return days(key, new Range(-10.0 * Limits.DAYS, 10.0 * Limits.DAYS));
    }

    String text(String key) {
        if (!(get(key) instanceof CharSequence value) || !isOneLine(value.toString())) {
            throw fault(key, key + " must be text on one line, not " + shown(key), "Put it in quotation marks.");
        }
        return value.toString();
    }

    private static boolean isOneLine(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                return false;
            }
        }
        return !text.isBlank();
    }

    /** Returns one text, or a list of them that is not empty. */
    List<String> texts(String key) {
        if (!(get(key) instanceof Collection<?> items)) {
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

    InputException fault(String message, String advice) {
        return new InputException(location(), message, advice);
    }

    /** Returns where an option is written in the statement, which may span lines. */
    Location at(String key) {
        Pattern option = Pattern.compile("\\b" + Pattern.quote(key) + "(?=\\s*:)");
        int next = line;
        do {
            Matcher found = option.matcher(source.line(next));
            if (found.find()) {
                return source.at(next, source.line(next).codePointCount(0, found.start()), key.length());
            }
        } while (continues(next++));
        return location();
    }

    @Nullable
    Object get(String key) {
        int place = positions.indexOf(key);
        return place < 0 ? options.get(key) : arguments[arguments.length - positions.size() + place];
    }

    private boolean continues(int after) {
        int code = after;
        while (code > 0 && code <= source.lineCount() && source.line(code).matches("\\s*(//.*)?")) {
            code--;
        }
        return source.line(code).replaceFirst("//[^'\"]*$", "").matches(".*[,(]\\s*");
    }

    private String shown(String key) {
        Object value = get(key);
        return value instanceof CharSequence text
                ? Wording.quote(text.toString())
                : value instanceof Closure ? "a block" : String.valueOf(value);
    }
}
