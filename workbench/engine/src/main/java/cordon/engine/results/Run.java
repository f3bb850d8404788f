package cordon.engine.results;

import cordon.engine.common.problem.Problem;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.OptionalLong;

/**
 * One replicate of one variant.
 *
 * @param replicate counted from 1
 * @param events how many there were, for a method that simulates them one by one
 */
public record Run(
        Scenario scenario,
        int replicate,
        Trajectory trajectory,
        List<InterventionPeriod> periods,
        ModelOutput output,
        OptionalLong events,
        RunWarnings warnings) {
    public Run noting(Problem note) {
        return new Run(scenario, replicate, trajectory, periods, output, events, warnings.with(List.of(note)));
    }
}
