package cordon.engine.results;

import cordon.engine.io.output.CsvWriter;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The columns that say whose a row is: the group, and before it the region if any variant has regions. */
public record PartColumns(boolean regions) {
    public static PartColumns of(Collection<Scenario> variants) {
        return new PartColumns(
                variants.stream().anyMatch(variant -> variant.strata().hasRegions()));
    }

    public static PartColumns of(Scenario scenario) {
        return new PartColumns(scenario.strata().hasRegions());
    }

    public List<String> names() {
        return regions ? List.of("region", "group") : List.of("group");
    }

    /** Returns a header with these columns in place of its {@code group}. */
    public List<String> in(List<String> header) {
        List<String> all = new ArrayList<>(header);
        if (regions) {
            all.add(header.indexOf("group"), "region");
        }
        return all;
    }

    public CsvWriter write(CsvWriter row, Strata.Label label) {
        return (regions ? row.text(label.region()) : row).text(label.group());
    }
}
