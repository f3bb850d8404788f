package cordon.app;

import cordon.engine.io.output.CsvWriter;
import cordon.engine.observation.Observation;
import cordon.engine.results.PartColumns;
import cordon.engine.scenario.Scenario;

/** The cells that begin a row about one observed value. */
public final class ObservationCells {
    private ObservationCells() {}

    /** Adds the series, whose it is, the day, the date and the value. */
    public static CsvWriter add(CsvWriter csv, Observation observed, int point, Scenario scenario) {
        int day = observed.data().day(point);
        return PartColumns.of(scenario)
                .write(csv.text(observed.series().name()), scenario.strata().label(observed.part()))
                .day(day, scenario.calendar().date(day))
                .number(observed.data().value(point));
    }
}
