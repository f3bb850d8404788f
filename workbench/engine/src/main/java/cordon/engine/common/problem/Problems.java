package cordon.engine.common.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects problems, so that a reader can go on after one and report them all at once. Repeats count once. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();

    private final Map<String, Set<String>> readings = new LinkedHashMap<>();

    /** Notes something of how a file was read, such as "split by commas". It is no problem, and shown only on request. */
    public void read(String file, String how) {
        readings.computeIfAbsent(file, key -> new LinkedHashSet<>()).add(how);
    }

    /** Returns, by file, how it was read. */
    public Map<String, List<String>> readings() {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        readings.forEach((file, hows) -> copy.put(file, List.copyOf(hows)));
        return copy;
    }

    /** Adds all that another has collected. */
    public void addAll(Problems other) {
        found.addAll(other.found);
        other.readings.forEach((file, hows) -> hows.forEach(how -> read(file, how)));
    }

    public void add(Problem problem) {
        found.add(problem);
    }

    public void error(Location location, String message, String advice) {
        add(Problem.error(location, message, advice));
    }

    public void warn(Location location, String message, String advice) {
        add(Problem.warning(location, message, advice));
    }

    /** Returns what a reader gives, or notes its errors and returns null. */
    public <T> @Nullable T attempt(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            found.addAll(e.problems());
            return null;
        }
    }

    /** Returns what a reader gives, or notes its errors and returns a stand-in that lets reading go on. */
    public <T> T attempt(Supplier<T> reader, T standIn) {
        T value = attempt(reader);
        return value == null ? standIn : value;
    }

    /** Runs a check and notes its errors. */
    public void check(Runnable check) {
        try {
            check.run();
        } catch (InputException e) {
            found.addAll(e.problems());
        }
    }

    /** Reads every item, and throws the errors of all of them together. */
    public static <A, B> List<B> each(List<A> items, Function<A, B> reader) {
        Problems problems = new Problems();
        List<B> read = new ArrayList<>(items.size());
        for (A item : items) {
            problems.check(() -> read.add(reader.apply(item)));
        }
        problems.throwIfErrors();
        return Collections.unmodifiableList(read);
    }

    public boolean hasErrors() {
        return found.stream().anyMatch(Problems::isError);
    }

    /** Returns the warnings and notes. */
    public List<Problem> warnings() {
        return found.stream().filter(p -> !isError(p)).toList();
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw failure();
        }
    }

    /** Returns the errors as an exception, by file and then by line. */
    public InputException failure() {
        List<Problem> errors = found.stream().filter(Problems::isError).toList();
        List<String> files =
                errors.stream().map(p -> p.location().file()).distinct().toList();
        return new InputException(errors.stream()
                .sorted(Comparator.<Problem>comparingInt(
                                p -> files.indexOf(p.location().file()))
                        .thenComparingInt(p -> p.location().line()))
                .toList());
    }

    private static boolean isError(Problem problem) {
        return problem.severity() == Problem.Severity.ERROR;
    }
}
