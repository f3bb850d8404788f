package cordon.engine.intervention.script;

import cordon.engine.common.problem.Suggestion;
import groovy.lang.GString;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.codehaus.groovy.runtime.GStringImpl;
import org.jspecify.annotations.Nullable;

/**
 * Finds in a map or a list what {@code ==} holds equal. Java's own search tells a date from its text, a month from its
 * number, 1 from 1.0, and {@code "phase$k"} from {@code 'phase1'}.
 */
public final class ScriptLookups {
    private ScriptLookups() {}

    /** Returns what square brackets are applied to, which for a map finds its keys as {@link #key} does. */
    @SuppressWarnings("unchecked") // Scripts' maps take anything.
    public static @Nullable Object indexed(@Nullable Object target) {
        return target instanceof Map<?, ?> map ? new IndexedMap((Map<Object, Object>) map) : target;
    }

    /** A map between square brackets. The methods for text keep Groovy from taking it for the name of a property. */
    public static final class IndexedMap {
        private final Map<Object, Object> map;

        private IndexedMap(Map<Object, Object> map) {
            this.map = map;
        }

        public @Nullable Object getAt(@Nullable Object wanted) {
            return map.get(key(map, wanted));
        }

        public @Nullable Object getAt(@Nullable String wanted) {
            return map.get(key(map, wanted));
        }

        public void putAt(@Nullable Object wanted, @Nullable Object value) {
            map.put(key(map, wanted), value);
        }

        public void putAt(@Nullable String wanted, @Nullable Object value) {
            map.put(key(map, wanted), value);
        }
    }

    /** Returns the map's own key that equals a value. If there is none, it returns the value, as it should be stored. */
    static @Nullable Object key(Map<?, ?> map, @Nullable Object wanted) {
        Object key = find(map.keySet(), wanted);
        if (key != null) {
            return key;
        }
        warnOfUnlikeKeys(map.keySet(), wanted);
        // A sorted map can hold, and look among, keys of one kind only.
        Object like = map instanceof SortedMap<?, ?> sorted && !sorted.isEmpty() ? sorted.firstKey() : null;
        if (like instanceof Number && wanted instanceof Number) {
            return spellings(wanted).stream()
                    .filter(like.getClass()::isInstance)
                    .findFirst()
                    .orElse(wanted);
        }
        return (wanted instanceof GString || (wanted != null && like instanceof String)) ? wanted.toString() : wanted;
    }

    /** Returns the first of some items that equals a value, or else the value. */
    static @Nullable Object member(Collection<?> items, @Nullable Object wanted) {
        Object member = find(items, wanted);
        return member != null ? member : wanted;
    }

    static List<@Nullable Object> members(Collection<?> items, Collection<?> wanted) {
        Set<?> distinct = new HashSet<>(items);
        return wanted.stream()
                .<@Nullable Object>map(one -> member(distinct, one))
                .toList();
    }

    /** Returns what equals a value, spelt as it is among the items, or null. */
    static @Nullable Object find(Collection<?> items, @Nullable Object wanted) {
        if (wanted == null) {
            return null;
        }
        CalendarField field = CalendarField.of(wanted);
        if (field != null) {
            field.check(items, true);
        }
        if (items instanceof SortedSet<?> sorted
                && !sorted.isEmpty()
                && sorted.first().getClass() == wanted.getClass()) {
            return sorted.contains(wanted) ? wanted : null;
        }
        if (items instanceof Set && !(items instanceof SortedSet)) {
            if (items.contains(wanted)) {
                return wanted;
            }
            // A set may be large, and is not searched from end to end for a number or a text.
            if (field == null && !(wanted instanceof LocalDate)) {
                return spellings(wanted).stream()
                        .filter(items::contains)
                        .findFirst()
                        .orElse(null);
            }
        }
        for (Object item : items) {
            if (item != null && (matches(wanted, item) || matches(item, wanted))) {
                return item;
            }
        }
        return null;
    }

    private static List<Object> spellings(Object value) {
        List<Object> spellings = new ArrayList<>();
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            double x = number.doubleValue();
            spellings.addAll(List.of(x, BigDecimal.valueOf(x)));
            if (x == (double) number.longValue()) {
                spellings.addAll(List.of(number.longValue(), BigDecimal.valueOf(number.longValue())));
            }
            if (x == number.intValue()) {
                spellings.add(number.intValue());
                spellings.addAll(x >= 1 && x <= 12 ? List.of(Month.of((int) x)) : List.of());
                spellings.addAll(x >= 1 && x <= 7 ? List.of(DayOfWeek.of((int) x)) : List.of());
            }
        } else if (value instanceof CharSequence) {
            String text = value.toString();
            spellings.addAll(List.of(text, new GStringImpl(new Object[0], new String[] {text})));
            Object ofCalendar = ScriptComparisons.isDate(text) ? dateOrNull(text) : CalendarField.named(text);
            spellings.addAll(ofCalendar == null ? List.of() : List.of(ofCalendar));
        }
        return spellings;
    }

    private static @Nullable LocalDate dateOrNull(String text) {
        try {
            return ScriptComparisons.date(text);
        } catch (ScriptException noSuchDay) {
            return null;
        }
    }

    /** Compares as {@code ==} does, but a key of another kind, such as 'other', is no error. */
    private static boolean matches(Object value, Object other) {
        CalendarField field = CalendarField.of(value);
        if (other instanceof CharSequence && (field != null || value instanceof LocalDate)) {
            String text = other.toString();
            boolean meant = field == null
                    ? !text.isEmpty() && Character.isDigit(text.charAt(0))
                    : Suggestion.nearest(text, field.names()).isPresent();
            try {
                return meant && ScriptComparisons.equal(value, text);
            } catch (ScriptException misspelt) {
                misspelt.warnOnly();
                return false;
            }
        }
        if (other instanceof Number && (field != null || value instanceof Number)) {
            return ScriptComparisons.equal(value, other);
        }
        return (value instanceof CharSequence && other instanceof CharSequence)
                ? value.toString().equals(other.toString())
                : value.equals(other);
    }

    private static void warnOfUnlikeKeys(Set<?> keys, @Nullable Object wanted) {
        if (keys.isEmpty()) {
            return;
        }
        if (wanted instanceof LocalDate && keys.stream().allMatch(Number.class::isInstance)) {
            ScriptContext.warnHere("a date is looked up among numbers, and never found", "Use day in place of date.");
        } else if (wanted instanceof Number && keys.stream().allMatch(ScriptComparisons::isDate)) {
            ScriptContext.warnHere("a number is looked up among dates, and never found", "Use date in place of day.");
        } else if (wanted instanceof Number
                && keys.stream().allMatch(key -> key instanceof String name && CalendarField.named(name) != null)) {
            ScriptContext.warnHere(
                    "a number is looked up among names, and never found", "Look up date.month or date.dayOfWeek.");
        }
    }
}
