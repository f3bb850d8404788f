package cordon.engine.results;

import cordon.engine.io.output.CsvWriter;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The columns of a table of metrics, from {@code group} on. Runs of different models share them. */
public final class MetricColumns {
    private final List<String> names;

    /** Takes the names of the metrics of each kind of run. */
    public MetricColumns(Collection<List<String>> each) {
        names = each.stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparing(Metrics.R0::equals))
                .toList();
    }

    public List<String> header() {
        return Stream.concat(Stream.of("group"), names.stream()).toList();
    }

    /** Writes a row for each group of a run. {@code begin} writes the cells that come before. */
    public void rows(Run run, List<String> ownNames, double[][] values, Supplier<CsvWriter> begin) throws IOException {
        int[] groups = run.scenario().groups().reported();
        boolean alike = ownNames.equals(names);
        for (int g = 0; g < groups.length; g++) {
            CsvWriter csv = begin.get().text(run.scenario().groups().name(groups[g]));
            for (int m = 0; m < names.size(); m++) {
                int place = alike ? m : ownNames.indexOf(names.get(m));
                csv.number(place < 0 ? Double.NaN : values[g][place]);
            }
            csv.endRow();
        }
    }
}
