package cordon.engine.intervention.script;

import groovy.lang.MissingMethodException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * The method calls of scripts, which compiled scripts make through this class. Lookups find what is equal, chance comes
 * from the seed, and a script's numbers fit the methods that Groovy's own would fit.
 */
public final class ScriptCalls {
    private static final Set<String> BY_KEY = Set.of(
            "get",
            "getAt",
            "getOrDefault",
            "containsKey",
            "remove",
            "put",
            "putAt",
            "putIfAbsent",
            "replace",
            "merge",
            "compute",
            "computeIfAbsent",
            "computeIfPresent",
            "floorKey",
            "floorEntry",
            "ceilingKey",
            "ceilingEntry");
    private static final Set<String> BY_MEMBER = Set.of("indexOf", "lastIndexOf", "count", "removeElement", "remove");
    private static final Set<String> BY_MEMBERS =
            Set.of("containsAll", "intersect", "disjoint", "removeAll", "retainAll", "minus", "subMap");
    private static final Set<String> SHUFFLES = Set.of("shuffle", "shuffled");
    private static final Set<String> OTHERS = Set.of("contains", "containsValue", "sum", "step", "by");

    private ScriptCalls() {}

    /** Returns whether a method may be given another meaning here, whatever its arguments are. */
    static boolean changes(String name) {
        return BY_KEY.contains(name)
                || BY_MEMBER.contains(name)
                || BY_MEMBERS.contains(name)
                || SHUFFLES.contains(name)
                || OTHERS.contains(name)
                || name.matches("next[A-Z].*|ints|longs|doubles");
    }

    static boolean looksUpKey(String name) {
        return BY_KEY.contains(name);
    }

    static boolean shuffles(String name) {
        return SHUFFLES.contains(name);
    }

    /** Stands for {@code target.name(arguments)}. */
    public static @Nullable Object call(@Nullable Object target, String name, List<Object> arguments) throws Throwable {
        Object receiver = seeded(target);
        @Nullable Object[] given = arguments.stream().map(ScriptCalls::seeded).toArray();
        Collection<?> items = ScriptComparisons.items(receiver);
        if (name.equals("contains") && given.length == 1 && (items != null || receiver instanceof Span)) {
            return ScriptComparisons.isIn(given[0], receiver);
        }
        if (name.equals("sum") && receiver instanceof Iterable<?> terms) {
            return ScriptArithmetic.sum(terms, arguments);
        }
        if (SHUFFLES.contains(name)
                && (items != null ? given.length == 0 : receiver == Collections.class && given.length == 1)) {
            given = Arrays.copyOf(given, given.length + 1);
            given[given.length - 1] = ScriptContext.current().random();
        } else if ((name.equals("step") || name.equals("by"))
                && (isFraction(receiver) || Arrays.stream(given).anyMatch(ScriptCalls::isFraction))) {
            return inSteps(receiver, name, given);
        } else if (given.length > 0) {
            given[0] = sought(receiver, name, given[0]);
        }
        return invoke(receiver, name, given);
    }

    /** Stands for {@code target?.name(arguments)}. */
    public static @Nullable Object callIfPresent(@Nullable Object target, String name, List<Object> arguments)
            throws Throwable {
        return target == null ? null : call(target, name, arguments);
    }

    /** Stands for {@code targets*.name(arguments)}. */
    public static @Nullable Object callOnEach(@Nullable Object targets, String name, List<Object> arguments)
            throws Throwable {
        if (targets == null) {
            return null;
        }
        List<@Nullable Object> answers = new ArrayList<>();
        for (Iterator<?> each = InvokerHelper.asIterator(targets); each.hasNext(); ) {
            answers.add(callIfPresent(each.next(), name, arguments));
        }
        return answers;
    }

    /** Returns some arguments with their whole numbers as ints, and the others as Groovy's decimals. */
    static @Nullable Object[] narrowed(@Nullable Object[] arguments) {
        return mapped(arguments, value -> {
            // A sum of compartments, such as N, is whole but for rounding.
            if (value instanceof Number number && (value instanceof Long || value instanceof Double)) {
                double whole = Math.rint(number.doubleValue());
                if (Math.abs(number.doubleValue() - whole) <= 1e-12 * Math.abs(whole)) {
                    return whole == (int) whole ? (Object) (int) whole : (Object) (long) whole;
                }
            }
            return decimal(value);
        });
    }

    private static @Nullable Object invoke(@Nullable Object receiver, String name, @Nullable Object[] arguments)
            throws Throwable {
        try {
            return ScriptBytecodeAdapter.invokeMethodN(ScriptCalls.class, receiver, name, arguments);
        } catch (MissingMethodException missing) {
            @Nullable Object[] narrow = narrowed(arguments);
            if (!List.of(name, "doCall").contains(missing.getMethod())
                    || !Arrays.equals(missing.getArguments(), arguments)
                    || Arrays.equals(narrow, arguments)) {
                throw missing;
            }
            return ScriptBytecodeAdapter.invokeMethodN(ScriptCalls.class, receiver, name, narrow);
        }
    }

    /** Returns the first argument of a lookup as the map or the list spells it. */
    private static @Nullable Object sought(@Nullable Object receiver, String name, @Nullable Object wanted) {
        if (receiver instanceof Map<?, ?> map && BY_KEY.contains(name)) {
            return ScriptLookups.key(map, wanted);
        }
        Collection<?> items = receiver instanceof Map<?, ?> map
                ? name.equals("containsValue") ? map.values() : name.equals("subMap") ? map.keySet() : null
                : ScriptComparisons.items(receiver);
        if (items == null) {
            return wanted;
        }
        if (BY_MEMBERS.contains(name) && wanted instanceof Collection<?> several) {
            return ScriptLookups.members(items, several);
        }
        // To a list, remove(2) means a place.
        boolean place = name.equals("remove") && receiver instanceof List && wanted instanceof Number;
        return !place && (BY_MEMBER.contains(name) || BY_MEMBERS.contains(name) || name.equals("containsValue"))
                ? ScriptLookups.member(items, wanted)
                : wanted;
    }

    private static @Nullable Object seeded(@Nullable Object value) {
        return value instanceof ThreadLocalRandom ? ScriptContext.current().random() : value;
    }

    private static boolean isFraction(@Nullable Object value) {
        return value instanceof Double number && number != Math.rint(number);
    }

    /** Groovy counts in fractions only with its own decimals, and otherwise drops the fractions or refuses. */
    private static @Nullable Object inSteps(@Nullable Object receiver, String name, @Nullable Object[] given)
            throws Throwable {
        Span span = Span.of(receiver);
        if (span != null && span.from() instanceof Number && given[0] instanceof Number step) {
            return given.length == 1 ? span.by(step) : invoke(span.by(step), "each", new Object[] {given[1]});
        }
        return receiver instanceof Number
                ? invoke(decimal(receiver), name, mapped(given, ScriptCalls::decimal))
                : invoke(receiver, name, given);
    }

    private static @Nullable Object decimal(@Nullable Object value) {
        return value instanceof Double number && Double.isFinite(number) ? BigDecimal.valueOf(number) : value;
    }

    private static @Nullable Object[] mapped(@Nullable Object[] values, UnaryOperator<@Nullable Object> change) {
        return Arrays.stream(values).map(change).toArray();
    }
}
