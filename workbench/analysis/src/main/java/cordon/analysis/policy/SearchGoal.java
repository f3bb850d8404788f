package cordon.analysis.policy;

import static java.util.Objects.requireNonNull;

import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyMetric;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.StudyFormat;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Range;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a scenario asks a search for.
 *
 * @param optimizer empty to choose by the size of the space
 * @param iterations the most that an optimizer may take, or 0 for its default
 */
public record SearchGoal(
        List<Factor> factors,
        StudyMetric aim,
        boolean maximize,
        List<Limit> limits,
        Optional<String> optimizer,
        int iterations) {
    /** The range that a quantity must stay in. */
    public record Limit(StudyMetric quantity, Range range) {
        /** Returns how far a value lies outside, as a share of the bound that it breaks. Having no value is far. */
        double excess(double value) {
            double bound = Math.max(range.min(), Math.min(range.max(), value));
            return Double.isFinite(value) ? Math.abs(value - bound) / (bound == 0 ? 1 : Math.abs(bound)) : 1e9;
        }

        public String describe() {
            return quantity.text() + " " + Wording.range(range);
        }
    }

    /** Reads and checks the section, without compiling any script. */
    public static SearchGoal read(ScenarioFile file) {
        Scenario scenario = file.baseline();
        Mapping section = file.yaml().section("optimize");
        Problems problems = new Problems();
        problems.check(() -> section.allowOnly(StudyFormat.OPTIMIZE.names(), "optimize"));
        List<Factor> factors = problems.attempt(() -> Factor.read(file, "optimize"), List.of());
        boolean maximize = section.has("maximize");
        StudyMetric aim = problems.attempt(() -> {
            if (maximize == section.has("minimize")) {
                throw new InputException(
                        scenario.source().at("optimize"),
                        "\"optimize\" needs one of \"minimize\" and \"maximize\"",
                        "Name a metric, as in minimize: peak_I. Any other goes under \"limits\".");
            }
            return StudyMetric.read(
                    section.scalarAt(maximize ? "maximize" : "minimize").orElseThrow(), scenario, factors);
        });
        List<Limit> limits = problems.attempt(
                () -> Problems.each(section.section("limits").entries(), entry -> limit(entry, scenario, factors)),
                List.of());
        Optional<String> optimizer = problems.attempt(() -> StudyFormat.SEARCH.in(section), Optional.empty());
        int iterations = problems.attempt(() -> StudyFormat.ITERATIONS.in(section, 0), 0);
        problems.throwIfErrors();
        return new SearchGoal(factors, requireNonNull(aim), maximize, limits, optimizer, iterations);
    }

    /** Returns the aim, and then what is limited, each once. */
    public List<StudyMetric> quantities() {
        return Stream.concat(
                        Stream.of(aim),
                        limits.stream()
                                .map(Limit::quantity)
                                .filter(quantity -> !quantity.text().equals(aim.text())))
                .toList();
    }

    /** Returns how far some values of the {@link #quantities} lie outside the limits, which is 0 if they meet them. */
    double excess(double[] values) {
        List<String> names = quantities().stream().map(StudyMetric::text).toList();
        return limits.stream()
                .mapToDouble(limit -> limit.excess(values[names.indexOf(limit.quantity.text())]))
                .sum();
    }

    /** Returns the question in words. */
    public String describe() {
        return "The " + (maximize ? "greatest " : "least ") + aim.text()
                + (limits.isEmpty()
                        ? ""
                        : ", with "
                                + Wording.list(
                                        limits.stream().map(Limit::describe).toList()));
    }

    private static Limit limit(Mapping.Entry entry, Scenario scenario, List<Factor> factors) {
        Mapping bounds = entry.value().mapping("the limit on " + entry.name());
        bounds.allowOnly(StudyFormat.LIMIT.names(), "a limit");
        double min = bounds.scalarAt("min").map(bound -> bound.number("min")).orElse(Double.NEGATIVE_INFINITY);
        double max = bounds.scalarAt("max").map(bound -> bound.number("max")).orElse(Double.POSITIVE_INFINITY);
        if (bounds.entries().isEmpty() || min > max) {
            throw new InputException(
                    entry.key().location(),
                    "a limit needs a min, a max, or both in that order",
                    "Write " + entry.name() + ": {max: 100}.");
        }
        return new Limit(StudyMetric.read(entry.key(), scenario, factors), new Range(min, max));
    }
}
