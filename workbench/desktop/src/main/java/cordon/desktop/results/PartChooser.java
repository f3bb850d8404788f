package cordon.desktop.results;

import cordon.desktop.widgets.LabelledComboBox;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPanel;

/** Chooses whose results are shown: a region, if there are any, and a group. */
final class PartChooser {
    private final LabelledComboBox region;
    private final LabelledComboBox group;
    private Strata strata = Strata.ONE;

    PartChooser(String groupLabel, Runnable chosen) {
        region = new LabelledComboBox("Region", chosen);
        group = new LabelledComboBox(groupLabel, chosen);
        // Measuring thousands of names would hold the window up.
        region.box.setPrototypeDisplayValue("A region with a long name");
    }

    /** Returns "All regions", and then what to call each. */
    static List<String> regions(Scenario scenario) {
        List<String> names = scenario.regions().names();
        return Stream.concat(
                        Stream.of("All regions"),
                        IntStream.range(0, names.size())
                                .mapToObj(place -> scenario.shapes().title(place, names.get(place))))
                .toList();
    }

    void addTo(JPanel row) {
        region.addTo(row);
        group.addTo(row);
    }

    void offer(Scenario scenario) {
        strata = scenario.strata();
        region.offer(regions(scenario));
        group.offer(Stream.concat(Stream.of("Everyone"), scenario.groups().names().stream())
                .toList());
    }

    void hide() {
        region.offer(List.of());
        group.offer(List.of());
    }

    int part() {
        return strata.part(region.index() - 1, group.index() - 1);
    }

    String title() {
        return strata.title(part());
    }

    /** Returns what to call everyone beside the chosen part, which is nothing if that is everyone. */
    String whole() {
        return region.index() > 0
                ? "all regions" + (group.index() > 0 ? " and groups" : "")
                : group.index() > 0 ? "all groups" : "";
    }
}
