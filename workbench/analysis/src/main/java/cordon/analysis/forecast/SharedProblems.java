package cordon.analysis.forecast;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gathers the problems of many forecasts, so that each kind is told once, with how many have it. */
final class SharedProblems {
    private static final int MOST_NAMED = 12;
    private static final Pattern PARTICULARS = Pattern.compile("(?<![\\w.])-?\\d[\\d,.eE-]*|: .*");

    private final Map<List<Object>, Kind> kinds = new LinkedHashMap<>();

    private static final class Kind {
        final Problem first;
        final List<String> labels = new ArrayList<>();
        int count;

        Kind(Problem first) {
            this.first = first;
        }

        String named(int most) {
            return String.join("; ", labels.subList(0, Math.min(most, labels.size())))
                    + (count > most ? "; and " + Wording.figure(count - most) + " more" : "");
        }
    }

    /** Takes the problems of one forecast. Two are of a kind if they differ only in their figures and dates. */
    void add(String label, List<Problem> problems) {
        Map<List<Object>, Problem> own = new LinkedHashMap<>();
        problems.forEach(problem -> own.putIfAbsent(
                List.of(
                        problem.severity(),
                        problem.location().file(),
                        PARTICULARS.matcher(problem.message()).replaceAll("#")),
                problem));
        own.forEach((key, problem) -> {
            Kind kind = kinds.computeIfAbsent(key, any -> new Kind(problem));
            if (kind.count++ < MOST_NAMED) {
                kind.labels.add(label);
            }
        });
    }

    /** Returns each kind as the first forecast to have it words it. */
    List<Problem> warnings(int forecasts) {
        return kinds.values().stream()
                .map(kind -> kind.first.within(
                        kind.count == 1
                                ? kind.labels.get(0)
                                : (kind.count == forecasts ? "all " : Wording.figure(kind.count) + " of ")
                                        + Wording.count(forecasts, "forecast") + ", here " + kind.labels.get(0)))
                .toList();
    }

    /** Returns each kind as a reason why there is no forecast. */
    List<Problem> failures(Problem.Severity severity) {
        return kinds.values().stream()
                .map(kind -> new Problem(
                        severity,
                        kind.first.location(),
                        Wording.count(kind.count, "forecast") + " FAILED (" + kind.named(MOST_NAMED) + "): "
                                + kind.first.message(),
                        kind.first.advice()))
                .toList();
    }
}
