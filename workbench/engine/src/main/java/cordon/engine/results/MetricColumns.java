package cordon.engine.results;

import cordon.engine.io.output.CsvWriter;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The columns of a table of metrics, from {@link PartColumns} on. Runs of different models share them. */
public final class MetricColumns {
    private final PartColumns parts;
    private final List<String> names;

    /** Takes the names of the metrics of each kind of run. */
    public MetricColumns(PartColumns parts, Collection<List<String>> each) {
        this.parts = parts;
        names = each.stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparing(Metrics.R0::equals))
                .toList();
    }

    public List<String> header() {
        return Stream.concat(parts.names().stream(), names.stream()).toList();
    }

    /** Writes a row for each part of a run. {@code begin} writes the cells that come before. */
    public void rows(Run run, List<String> ownNames, double[][] values, Supplier<CsvWriter> begin) throws IOException {
        int[] reported = run.scenario().strata().reported();
        boolean alike = ownNames.equals(names);
        for (int g = 0; g < reported.length; g++) {
            CsvWriter csv = parts.write(begin.get(), run.scenario().strata().label(reported[g]));
            for (int m = 0; m < names.size(); m++) {
                int place = alike ? m : ownNames.indexOf(names.get(m));
                csv.number(place < 0 ? Double.NaN : values[g][place]);
            }
            csv.endRow();
        }
    }
}
