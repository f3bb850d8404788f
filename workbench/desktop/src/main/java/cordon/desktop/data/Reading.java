package cordon.desktop.data;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.Answer;
import cordon.desktop.edit.DataEdits;
import cordon.desktop.edit.Draft;
import cordon.desktop.edit.LikelyKeys;
import cordon.desktop.edit.RegionEdits;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.TablePreview;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a table gives when it is read by some keys, in a copy of the scenario. It is made off the event thread.
 *
 * @param keys those that were given, or the likely ones if only the file was
 * @param scenario the copy, if it could be read
 * @param observations those that the table gives
 * @param doubts the errors, or else the warnings, that the table brings
 */
record Reading(
        Map<String, Object> keys,
        Optional<TablePreview> table,
        Optional<DataEdits.Dates> dates,
        Optional<Scenario> scenario,
        List<Observation> observations,
        List<Problem> doubts) {

    /**
     * @param drafts two of the same texts, for finding the days and for reading on them
     * @param place that of the observation which is changed, or -1
     * @param typed the days that the user has given
     */
    static Reading of(List<Draft> drafts, int place, Map<String, Object> given, Optional<DataEdits.Dates> typed) {
        Draft draft = drafts.get(0);
        Map<String, Object> keys = new LinkedHashMap<>(given);
        Optional<TablePreview> table = Optional.empty();
        Optional<DataEdits.Dates> dates = typed;
        try {
            ScenarioFile before = draft.file();
            table = Optional.of(new TablePreview(before, Draft.mapping(keys, "The table")));
            if (!keys.containsKey("series")) {
                Map<String, Object> likely = LikelyKeys.ofObservation(table.get(), before.baseline());
                keys.clear();
                keys.put("series", requireNonNull(likely.get("series")));
                keys.putAll(given);
                keys.putAll(likely);
                TablePreview cells = table.get();
                RegionEdits.namingColumns(cells, before.baseline().regions()).stream()
                        .limit(1)
                        .forEach(column -> keys.put("by_region", LikelyKeys.column(cells, column)));
            }
            if (dates.isEmpty()) {
                dates = Optional.of(
                        place >= 0
                                ? DataEdits.Dates.of(before.baseline().calendar())
                                : new DataEdits(drafts.get(1)).suggest(keys, table.get()));
            }
            new DataEdits(draft).set(place, keys, dates.get());
            ScenarioFile after = draft.file();
            List<Node> entries = after.yaml().itemsAt("observations");
            int entry = place < 0 ? entries.size() - 1 : place;
            Set<String> known = before.warnings().stream().map(Problem::message).collect(Collectors.toSet());
            return new Reading(
                    keys,
                    table,
                    dates,
                    Optional.of(after.baseline()),
                    after.baseline().observations().stream()
                            .filter(observation -> observation.entry() == entry)
                            .toList(),
                    Stream.concat(
                                    doubtOfSeries(keys).filter(doubt -> place < 0).stream(),
                                    after.warnings().stream()
                                            .filter(warning -> warning.severity() == Problem.Severity.WARNING
                                                    && (!known.contains(warning.message())
                                                            || (place >= 0
                                                                    && !Answer.to(warning)
                                                                            .isEmpty()))))
                            .toList());
        } catch (InputException e) {
            return new Reading(
                    keys,
                    table,
                    dates,
                    Optional.empty(),
                    List.of(),
                    e.problems().stream()
                            .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                            .limit(1)
                            .toList());
        }
    }

    private static Optional<Problem> doubtOfSeries(Map<String, Object> keys) {
        Mapping observation = Draft.mapping(keys, "The table");
        return LikelyKeys.otherThanInfections(observation)
                .map(label -> Problem.warning(
                        observation.location(),
                        "the values of " + Wording.quote(label)
                                + " would be counted as a share of the infections, on the day of infection",
                        "Pick other values, or another series under \"They count\"."));
    }

    /** Says in words what was read. */
    String summary() {
        if (scenario.isEmpty()
                || observations.stream()
                        .allMatch(observation -> observation.data().size() == 0)) {
            return "";
        }
        ObservedValues first = observations.stream()
                .map(Observation::data)
                .filter(data -> data.size() > 0)
                .findFirst()
                .orElseThrow();
        Calendar calendar = scenario.get().calendar();
        double sum = observations.stream()
                .flatMapToDouble(observation -> observation.data().usedPoints().mapToDouble(observation.data()::value))
                .sum();
        return Wording.count(
                        observations.stream()
                                .mapToInt(observation -> observation.data().size())
                                .sum(),
                        "value")
                + ", from " + ResolvedScenario.key(first.day(0), calendar) + " to "
                + ResolvedScenario.key(first.day(first.size() - 1), calendar)
                + ", summing to " + Wording.figure(sum);
    }
}
