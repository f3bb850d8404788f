package cordon.desktop.edit;

import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.TablePreview;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes regions, their commuters and their map from files, and gives a region values of its own. */
public record RegionEdits(Draft draft) {
    /** Returns the columns of a table in which most labels are names of regions. */
    public static List<Integer> namingColumns(TablePreview table, Regions regions) {
        Set<String> names = regions.names().stream().map(Regions::loose).collect(Collectors.toSet());
        return IntStream.range(
                        0, names.isEmpty() ? 0 : Math.min(20, table.columns().size()))
                .filter(column -> {
                    List<String> labels = table.labels(column);
                    return labels.size() > 1
                            && 4
                                            * labels.stream()
                                                    .map(Regions::loose)
                                                    .filter(names::contains)
                                                    .count()
                                    > 3L * labels.size();
                })
                .boxed()
                .toList();
    }

    /** The regions' residents take the place of a population without groups. One with groups gives their shares. */
    public void loadPeople(Map<String, Object> table) {
        Scenario scenario = draft.scenario();
        draft.prune(List.of("initial", scenario.description().susceptible()), 0);
        if (!draft.yaml().has("regions")) {
            draft.edit(yaml -> yaml.withAfter("population", "regions", 0)
                    .withLines(List.of("regions"), Map.of("people", table), 1));
        } else {
            draft.put("regions", "people", table);
        }
        if (scenario.groups().names().isEmpty()) {
            draft.edit(yaml -> yaml.removing(List.of("population")));
        }
    }

    public void loadCommuting(Map<String, Object> table) {
        draft.put("regions", "commuting", table);
    }

    public void loadMap(Map<String, Object> keys) {
        draft.put("regions", "map", keys);
    }

    /** {@code address} is that which the value would have for the whole scenario, such as {@code initial.I}. */
    public void setLocal(String region, String address, double value) {
        Address local = Address.of("regions.local." + Address.spell(region) + "." + address);
        draft.write(
                draft.path(),
                ScenarioRewriter.edit(
                                draft.text(draft.path()),
                                draft.scenario(),
                                List.of(new ValueChange(local, Scalar.of(value, local.location()))))
                        .text());
    }
}
