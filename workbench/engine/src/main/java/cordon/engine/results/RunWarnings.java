package cordon.engine.results;

import cordon.engine.common.problem.Problem;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What there is to warn of in how a run carried out its scripts.
 *
 * @param always warnings that hold if any run has them. The key is the same wherever the same thing is meant.
 * @param idle warnings about what never happened, which hold only if every run has them
 */
public record RunWarnings(Map<String, Problem> always, Set<Problem> idle) {
    private static final String IN_PLACE_OF = "in place of ";

    public static final RunWarnings NONE = new RunWarnings(Map.of(), Set.of());

    /** Returns the remarks about this run and a later one. */
    public RunWarnings and(RunWarnings later) {
        if (always.keySet().containsAll(later.always.keySet()) && later.idle.containsAll(idle)) {
            return this;
        }
        Map<String, Problem> either = new LinkedHashMap<>(always);
        later.always.forEach(either::putIfAbsent);
        Set<Problem> both = new LinkedHashSet<>(idle);
        both.retainAll(later.idle);
        return new RunWarnings(either, both);
    }

    /** Returns these with some more that hold if any run has them. */
    public RunWarnings with(List<Problem> more) {
        if (more.isEmpty()) {
            return this;
        }
        Map<String, Problem> both = new LinkedHashMap<>(always);
        more.forEach(problem -> both.put(problem.message(), problem));
        return new RunWarnings(both, idle);
    }

    /** Returns these with fuller words for some idle warnings, which are shown in their place if those hold. */
    public RunWarnings explaining(Map<Problem, Problem> fuller) {
        if (fuller.isEmpty()) {
            return this;
        }
        Map<String, Problem> both = new LinkedHashMap<>(always);
        idle.stream()
                .filter(fuller::containsKey)
                .forEach(plain -> both.put(IN_PLACE_OF + plain.headline(), fuller.get(plain)));
        return new RunWarnings(both, idle);
    }

    public List<Problem> all() {
        return Stream.concat(
                        always.entrySet().stream()
                                .filter(entry -> !entry.getKey().startsWith(IN_PLACE_OF))
                                .map(Map.Entry::getValue),
                        idle.stream().map(plain -> always.getOrDefault(IN_PLACE_OF + plain.headline(), plain)))
                .toList();
    }
}
