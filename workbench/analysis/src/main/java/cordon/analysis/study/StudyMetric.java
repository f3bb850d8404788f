package cordon.analysis.study;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.model.Strata;
import cordon.engine.results.Metrics;
import cordon.engine.results.ResultColumns;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a study looks at: a metric for everyone, one for a group as in {@code total_D.80+}, one for a region as in {@code total_D.north} or {@code total_D.north.80+}, or a varied address.
 *
 * @param text as the user spelt it
 */
public record StudyMetric(String text, Location location) {
    /** Reads one, and checks it as far as that can be done without compiling a script. */
    public static StudyMetric read(Scalar written, Scenario scenario, List<Factor> factors) {
        StudyMetric quantity = new StudyMetric(written.text(), written.location());
        if (quantity.factor(factors) < 0 && !scenario.scriptFiles().mention("record")) {
            quantity.place(
                    scenario,
                    new Metrics(
                                    scenario.description(),
                                    new ResultColumns(
                                            scenario, !scenario.scripts().isEmpty(), Set.of(), List.of(), false),
                                    true)
                            .names());
        }
        return quantity;
    }

    /** Returns which of some factors this is, or -1. */
    public int factor(List<Factor> factors) {
        return factors.stream().map(factor -> factor.address().text()).toList().indexOf(text);
    }

    /** Returns its row and its column among the figures of a run that has these metrics. */
    int[] place(Scenario scenario, List<String> metrics) {
        int[] reported = scenario.strata().reported();
        // The rows of all regions are last, and a group's name wins over a region's.
        for (int turn = 0; turn < reported.length; turn++) {
            int row = (turn + reported.length - scenario.groups().reported().length) % reported.length;
            Strata.Label label = scenario.strata().label(reported[row]);
            String ending = "."
                    + (label.region().equals("all")
                            ? label.group()
                            : label.region() + (label.group().equals("all") ? "" : "." + label.group()));
            int column = metrics.indexOf(
                    text.endsWith(ending)
                            ? text.substring(0, text.length() - ending.length())
                            : reported[row] == Groups.ALL ? text : "");
            if (column >= 0) {
                return new int[] {row, column};
            }
        }
        String[] parts = text.split("\\.", 2);
        throw new InputException(
                location,
                "the results have no metric " + Wording.quote(text),
                metrics.contains(parts[0])
                        ? scenario.strata().hasRegions()
                                ? Suggestion.among(
                                        parts[parts.length - 1],
                                        Stream.concat(
                                                        scenario.groups().names().stream(),
                                                        scenario.regions().names().stream())
                                                .toList())
                                : scenario.groups().advice(parts[parts.length - 1])
                        : Suggestion.among(text, metrics));
    }
}
