package cordon.engine.contract;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.results.ModelOutput;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.simulation.stepped.SteppedDynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Holds a stepped model's copies to their contract, at a day when its example's epidemic is under way. */
record CopyCheck(Scenario scenario, ScenarioModel.Stepped model, String change) {
    private static final int DAY = 8;
    private static final int MORE_DAYS = 12;

    /** Returns false if the model makes no copy, and throws if it makes a wrong one. */
    boolean holds() {
        SteppedDynamics original = begun();
        Optional<SteppedDynamics> copy = copy(original, 2);
        if (copy.isEmpty()) {
            return false;
        }
        SteppedDynamics twin = copy(original, 2).orElseThrow();
        ContractChecker.require(
                counts(copy.get()).equals(counts(original)),
                change,
                () -> "a copy counts other people than its original");
        List<Double> ofCopy = future(copy.get(), MORE_DAYS);
        ContractChecker.require(
                future(original, MORE_DAYS).equals(future(begun(), MORE_DAYS)),
                change,
                () -> "advancing a copy changes its original, so the two share some state or a random stream");
        ContractChecker.require(
                future(twin, MORE_DAYS).equals(ofCopy),
                change,
                () -> "two copies with the same replicate differ, so they share some state or a random stream");
        return true;
    }

    private SteppedDynamics begun() {
        SteppedDynamics dynamics = fresh();
        future(dynamics, DAY);
        return dynamics;
    }

    private SteppedDynamics fresh() {
        SteppedDynamics dynamics = new SteppedDynamics(scenario, model, 1, new ModelOutput(false));
        dynamics.setConditions(ParametersAndContacts.of(scenario, 0, List.of()), Integer.MAX_VALUE);
        return dynamics;
    }

    private Optional<SteppedDynamics> copy(SteppedDynamics original, int replicate) {
        return original.copy(original.simulation(), replicate).map(simulation -> {
            double[] state =
                    new double[2 * scenario.description().compartments().size() + 1];
            SteppedDynamics copy = fresh();
            original.save(state, 0);
            copy.restore(state, 0, scenario.calendar().firstDay() + DAY);
            copy.use(simulation);
            return copy;
        });
    }

    /** Advances by some days, and returns the counts of each in turn. */
    private List<Double> future(SteppedDynamics dynamics, int days) {
        List<Double> counts = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            dynamics.advance();
            counts.addAll(counts(dynamics));
        }
        return counts;
    }

    private List<Double> counts(SteppedDynamics dynamics) {
        double[] counts = new double[scenario.description().compartments().size()];
        dynamics.countStates(counts);
        return Arrays.stream(counts).boxed().toList();
    }
}
