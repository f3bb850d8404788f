package cordon.analysis.policy;

import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyMetric;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plan.Experiment;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ValueChange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a search found.
 *
 * @param method {@link #IN_FULL}, or an optimizer's name
 * @param best the best trial, or if none meets the limits, the closest
 * @param fresh its runs on new seeds, if the model is random
 */
public record SearchResults(
        Experiment experiment,
        SearchGoal goal,
        List<Factor> factors,
        String method,
        List<SearchTrial> trials,
        SearchTrial best,
        Optional<Rerun> fresh,
        List<Problem> warnings) {
    public static final String IN_FULL = "every combination";

    /**
     * The best values on replicates that no trial has used.
     *
     * @param spreads one for each of the goal's quantities
     * @param meetsLimits whether their means do
     * @param shareWithin of the single runs
     */
    public record Rerun(int replicates, List<DistributionSummary> spreads, boolean meetsLimits, double shareWithin) {}

    /** Returns these with a note on the search. */
    public SearchResults noting(String remark) {
        Problem note = Problem.note(experiment.baseline().scenario().source().at("optimize"), remark);
        return new SearchResults(
                experiment,
                goal,
                factors,
                method,
                trials,
                best,
                fresh,
                Stream.concat(warnings.stream(), Stream.of(note)).toList());
    }

    public String scenarioName() {
        return experiment.baseline().scenario().name();
    }

    /** Returns what to call a metric. */
    public String label(String metric) {
        return HeadlineFigure.metrics(
                        experiment.baseline().scenario(), experiment.baseline().columns())
                .getOrDefault(metric, metric);
    }

    /** Returns whether the best values meet the limits, on fresh seeds too. */
    public boolean isSound() {
        return best.meetsLimits() && fresh.map(Rerun::meetsLimits).orElse(true);
    }

    /** Returns what a reader must know before any figure. */
    public String verdict() {
        String tried = Wording.count(trials.size(), "trial")
                + (method.equals(IN_FULL) ? ", which are every combination" : " by " + method);
        if (!best.meetsLimits()) {
            return "No trial meets the limits, of " + tried + ". These values come closest.";
        }
        return isSound()
                ? "These values are the best of " + tried + "."
                        + (method.equals(IN_FULL) ? "" : " A search can miss better ones.")
                : "These values are the best of " + tried
                        + ", but on fresh seeds they do NOT meet the limits. Raise the replicates, or tighten the limits.";
    }

    /** Returns the best values and what they give, for people: a name, a figure, and more about it. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        for (int f = 0; f < factors.size(); f++) {
            Address address = factors.get(f).address();
            double value = best.values().get(f);
            rows.add(List.of(
                    address.text(),
                    factors.get(f).step() == 0 ? Wording.rounded(value) : Wording.number(value),
                    "of " + factors.get(f).describe()));
        }
        List<StudyMetric> quantities = goal.quantities();
        IntStream.range(0, quantities.size())
                .filter(q -> quantities.get(q).factor(factors) < 0)
                .forEach(q -> rows.add(List.of(
                        quantities.get(q).text(),
                        Wording.rounded(best.means().get(q)),
                        fresh.map(rerun -> Wording.rounded(rerun.spreads.get(q).mean()) + " on " + rerun.replicates
                                        + " fresh seeds; 95% of those runs: "
                                        + Wording.figure(rerun.spreads.get(q).q025()) + " to "
                                        + Wording.figure(rerun.spreads.get(q).q975()))
                                .orElse(""))));
        fresh.filter(rerun -> !goal.limits().isEmpty())
                .ifPresent(rerun -> rows.add(List.of(
                        "Within the limits", Wording.percent(rerun.shareWithin), "of the runs on fresh seeds")));
        return rows;
    }

    /** Returns the best values as changes to the scenario. */
    public List<ValueChange> changes() {
        return IntStream.range(0, factors.size())
                .mapToObj(f -> new ValueChange(
                        factors.get(f).address(),
                        Scalar.of(best.values().get(f), factors.get(f).address().location())))
                .toList();
    }

    /** Returns the scenario as it is written, with the best values as its one variant. */
    public Experiment comparison(Duration scriptTimeout) {
        Location at = experiment.baseline().scenario().source().at("optimize");
        Mapping values = new Mapping(
                changes().stream()
                        .map(change -> new Mapping.Entry(
                                new Scalar(
                                        change.address().text(),
                                        true,
                                        change.address().location()),
                                change.value()))
                        .toList(),
                at);
        Mapping variants = new Mapping(
                List.of(new Mapping.Entry(new Scalar(best.meetsLimits() ? "best" : "closest", false, at), values)), at);
        return Experiment.prepare(
                experiment.file().withFlags(List.of(new ValueChange(Address.parse("variants", at), variants))),
                scriptTimeout);
    }

    /** Returns the best values by their addresses. */
    public Map<String, Double> values() {
        return named(factors.stream().map(factor -> factor.address().text()).toList(), best.values());
    }

    /** Returns some values of the goal's quantities by their names. */
    public Map<String, Double> byQuantity(List<Double> values) {
        return named(goal.quantities().stream().map(StudyMetric::text).toList(), values);
    }

    private static Map<String, Double> named(List<String> names, List<Double> values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> named.put(names.get(i), values.get(i)));
        return named;
    }
}
