package cordon.analysis.study;

import cordon.engine.Experiment;
import cordon.engine.output.CsvWriter;
import cordon.engine.output.JsonFile;
import cordon.engine.output.ResultFolder;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Wording;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.reader.ValueChange;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Address;
import cordon.engine.yaml.Scalar;
import cordon.engine.yaml.YamlEditor;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
                        "Within the limits",
                        Wording.figure(100 * rerun.shareWithin) + "%",
                        "of the runs on fresh seeds")));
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

    /** Runs the scenario as it is written, with the best values as its one variant. */
    public ExperimentResults compare(Duration scriptTimeout, int threads) {
        ScenarioFile file = experiment.file();
        ValueChange variant = ValueChange.parse(
                "variants=" + YamlEditor.spell(Map.of(best.meetsLimits() ? "best" : "closest", values())));
        return Experiment.prepare(
                        file.withText(
                                file.source().text(),
                                Stream.concat(file.flags().stream(), Stream.of(variant))
                                        .toList()),
                        scriptTimeout)
                .run(threads, Experiment.Listener.NONE);
    }

    /** Writes {@code optimum.json} and {@code trials.csv}. */
    public void write(ResultFolder folder) throws IOException {
        JsonFile.write(folder.file("optimum.json"), summary());
        int[] own = IntStream.range(0, goal.quantities().size())
                .filter(q -> goal.quantities().get(q).factor(factors) < 0)
                .toArray();
        List<String> header = Stream.of(
                        Stream.of("trial"),
                        factors.stream().map(factor -> factor.address().text()),
                        IntStream.of(own).mapToObj(q -> goal.quantities().get(q).text()),
                        Stream.of("meets_limits"))
                .flatMap(Function.identity())
                .toList();
        try (CsvWriter csv = new CsvWriter(folder.file("trials.csv"), header)) {
            for (int t = 0; t < trials.size(); t++) {
                SearchTrial trial = trials.get(t);
                csv.number(t + 1);
                trial.values().forEach(csv::number);
                IntStream.of(own).forEach(q -> csv.number(trial.means().get(q)));
                csv.text(Boolean.toString(trial.meetsLimits())).endRow();
            }
        }
    }

    private Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", 1);
        summary.put("verdict", verdict());
        summary.put("meets_limits", best.meetsLimits());
        // Values that break the limits must not pass for an answer with a program that reads only these two keys.
        summary.put("best", best.meetsLimits() ? values() : (Object) Double.NaN);
        summary.put("value", best.meetsLimits() ? best.value() : Double.NaN);
        if (!best.meetsLimits()) {
            summary.put("closest", values());
        }
        summary.put(goal.maximize() ? "maximize" : "minimize", goal.aim().text());
        summary.put("metrics", byQuantity(best.means()));
        fresh.ifPresent(rerun -> {
            Map<String, Object> again = new LinkedHashMap<>();
            again.put("value", rerun.spreads.get(0).mean());
            again.put("standard_error", rerun.spreads.get(0).sd() / Math.sqrt(rerun.replicates));
            again.put("replicates", rerun.replicates);
            again.put(
                    "metrics",
                    byQuantity(rerun.spreads.stream()
                            .map(DistributionSummary::mean)
                            .toList()));
            again.put("meets_limits", rerun.meetsLimits);
            again.put("share_within_limits", rerun.shareWithin);
            summary.put("fresh", again);
        });
        summary.put("method", method);
        summary.put("trials", trials.size());
        summary.put("warnings", Problem.lines(warnings));
        return summary;
    }

    private Map<String, Double> values() {
        return named(factors.stream().map(factor -> factor.address().text()).toList(), best.values());
    }

    private Map<String, Double> byQuantity(List<Double> values) {
        return named(goal.quantities().stream().map(StudyMetric::text).toList(), values);
    }

    private static Map<String, Double> named(List<String> names, List<Double> values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> named.put(names.get(i), values.get(i)));
        return named;
    }
}
