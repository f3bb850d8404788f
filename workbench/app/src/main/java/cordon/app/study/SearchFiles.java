package cordon.app.study;

import cordon.analysis.policy.SearchResults;
import cordon.analysis.policy.SearchTrial;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.results.DistributionSummary;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes what a search found. */
record SearchFiles(SearchResults results) {
    /** Writes {@code optimum.json} and {@code results.trials().csv}. */
    void write(ResultFolder folder) throws IOException {
        JsonFile.write(folder.file("optimum.json"), summary());
        int[] own = IntStream.range(0, results.goal().quantities().size())
                .filter(q -> results.goal().quantities().get(q).factor(results.factors()) < 0)
                .toArray();
        List<String> header = Stream.of(
                        Stream.of("trial"),
                        results.factors().stream()
                                .map(factor -> factor.address().text()),
                        IntStream.of(own)
                                .mapToObj(
                                        q -> results.goal().quantities().get(q).text()),
                        Stream.of("meets_limits"))
                .flatMap(Function.identity())
                .toList();
        try (CsvWriter csv = new CsvWriter(folder.file("trials.csv"), header)) {
            for (int t = 0; t < results.trials().size(); t++) {
                SearchTrial trial = results.trials().get(t);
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
        summary.put("verdict", results.verdict());
        summary.put("meets_limits", results.best().meetsLimits());
        // Values that break the limits must not pass for an answer with a program that reads only these two keys.
        summary.put("best", results.best().meetsLimits() ? results.values() : (Object) Double.NaN);
        summary.put("value", results.best().meetsLimits() ? results.best().value() : Double.NaN);
        if (!results.best().meetsLimits()) {
            summary.put("closest", results.values());
        }
        summary.put(
                results.goal().maximize() ? "maximize" : "minimize",
                results.goal().aim().text());
        summary.put("metrics", results.byQuantity(results.best().means()));
        results.fresh().ifPresent(rerun -> {
            Map<String, Object> again = new LinkedHashMap<>();
            again.put("value", rerun.spreads().get(0).mean());
            again.put("standard_error", rerun.spreads().get(0).sd() / Math.sqrt(rerun.replicates()));
            again.put("replicates", rerun.replicates());
            again.put(
                    "metrics",
                    results.byQuantity(rerun.spreads().stream()
                            .map(DistributionSummary::mean)
                            .toList()));
            again.put("meets_limits", rerun.meetsLimits());
            again.put("share_within_limits", rerun.shareWithin());
            summary.put("fresh", again);
        });
        summary.put("method", results.method());
        summary.put("trials", results.trials().size());
        summary.put("warnings", Problem.lines(results.warnings()));
        return summary;
    }
}
