package cordon.engine.results;

import cordon.engine.model.Series;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The series that the runs of one variant have: the model's, the doses if any are given, those recorded, and Rt. */
public final class ResultColumns {
    private final List<Series> all;
    private final List<Series> compartmentsOfPeople;
    private final Map<String, Series> byName = new HashMap<>();

    private final boolean open;
    private final Set<Integer> recoveredOrVaccinated;

    /** Columns that are {@code open} let a trial run record under any name. Doses lead to the compartments {@code vaccinated}. */
    public ResultColumns(
            Scenario scenario, boolean doses, Set<Integer> vaccinated, Collection<String> recorded, boolean open) {
        this.recoveredOrVaccinated =
                vaccinated.stream().filter(scenario.model()::holdsRecovered).collect(Collectors.toSet());
        this.open = open;
        all = Stream.of(
                        Series.of(scenario.description()).stream(),
                        Stream.of(Series.NEW_DOSES, Series.CUM_DOSES).filter(series -> doses),
                        recorded.stream().map(Series::recorded),
                        scenario.reportings().stream().map(Reporting::counted),
                        Stream.of(Series.RT).filter(series -> scenario.model() instanceof ScenarioModel.Compartmental))
                .flatMap(series -> series)
                .sorted(Comparator.comparing(Series::kind))
                .toList();
        all.forEach(series -> byName.putIfAbsent(series.name(), series));
        compartmentsOfPeople = all
                .subList(0, scenario.description().compartments().size())
                .stream()
                .filter(count -> scenario.description().isCounted(count.name()))
                .toList();
    }

    /** Returns them in the order of the result columns. */
    public List<Series> all() {
        return all;
    }

    /** Returns the counts that add up to N. */
    public List<Series> compartmentsOfPeople() {
        return compartmentsOfPeople;
    }

    public @Nullable Series named(String name) {
        return byName.get(name);
    }

    /** Returns what a chart calls a series. */
    public String label(Series series) {
        return series.kind() == Series.Kind.COUNT && recoveredOrVaccinated.contains(series.index())
                ? "Recovered or vaccinated"
                : series.label();
    }

    /** Returns whether a script may record under a name. */
    public boolean accepts(String name) {
        return open || byName.containsKey(name);
    }

    public boolean has(Series series) {
        return series.equals(byName.get(series.name()));
    }

    /** Returns the series that scripts record. */
    public List<Series> recorded() {
        return all.stream()
                .filter(series -> series.kind() == Series.Kind.RECORDED && !series.equals(Series.RT))
                .toList();
    }
}
