package cordon.engine.simulation.particles;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.Drift;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.NextGenerationMatrix;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Walk;
import cordon.engine.simulation.DerivedValues;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conditions of the particle that is being advanced, with its walks, and the series that depend on them. It belongs to one thread. */
final class ParticleConditions {
    private final ParticleLayout layout;
    private final SeededStream random;
    private final @Nullable DerivedValues derived;
    private final double[] states;
    private final boolean drifts;
    private @Nullable NextGenerationMatrix reproduction;
    private @Nullable ParametersAndContacts current;

    // A method knows that its conditions have changed by their being another instance, so these two take turns.
    private final ParametersAndContacts[] drifted;
    private int turn;

    ParticleConditions(ParameterSet values, ParticleLayout layout, boolean shown, SeededStream random) {
        this.layout = layout;
        this.random = random;
        this.derived = values.flows == null || !(shown || layout.observesDerived)
                ? null
                : values.flows
                        .series()
                        .map(series -> new DerivedValues(series, layout.strata))
                        .orElse(null);
        this.states = new double[layout.entered];
        this.drifts = !values.scenario.numbers().walks().isEmpty();
        this.drifted = new ParametersAndContacts[drifts ? 2 : 0];
        Arrays.setAll(
                drifted,
                any -> new ParametersAndContacts(
                        values.scenario.parametersOn(0),
                        values.scenario.contacts().mixing()));
    }

    /** Takes a step of each walk whose period begins on a day. */
    void walk(ParameterSet values, double[] numbers, int at, int day) {
        Scenario scenario = values.scenario;
        for (int w = 0; drifts && w < scenario.numbers().walks().size(); w++) {
            Walk walk = scenario.numbers().walks().get(w);
            if (day == scenario.calendar().firstDay() || (day > 0 && day % walk.every() == 0)) {
                numbers[at + layout.walks + w] = walk.next(
                        walk.periodOn(day), numbers[at + layout.walks + w], random.nextGaussian(), scenario.numbers());
            }
        }
    }

    /** Returns a particle's conditions on a day, which hold until the next call but one. */
    ParametersAndContacts enter(ParameterSet values, double[] numbers, int at, int day) {
        ParametersAndContacts shared = values.conditions(day);
        if (!drifts) {
            current = shared;
            return shared;
        }
        turn = 1 - turn;
        double[] parameters = drifted[turn].parameters();
        if (!drifted[turn].mixing().equals(shared.mixing())) {
            drifted[turn] = new ParametersAndContacts(parameters, shared.mixing());
        }
        System.arraycopy(shared.parameters(), 0, parameters, 0, parameters.length);
        List<Walk> walks = values.scenario.numbers().walks();
        for (int w = 0; w < walks.size(); w++) {
            Drift.apply(values.scenario, walks.get(w), numbers[at + layout.walks + w], day, parameters);
        }
        current = drifted[turn];
        return current;
    }

    /** Returns whether there is anything to {@link #derive}. */
    boolean derives(boolean wantsRt) {
        return derived != null || wantsRt || layout.observesRt;
    }

    /** Works out the model's own series under the last conditions, and Rt if that is wanted or observed. */
    void derive(ParameterSet values, double[] numbers, int at, int day, boolean wantsRt) {
        numbers[at + layout.rt] = Double.NaN;
        if (derived != null) {
            System.arraycopy(numbers, at, states, 0, states.length);
            double[] found = derived.on(day, states, requireNonNull(current));
            for (int place = 0; place < found.length; place++) {
                numbers[at + layout.derived + place] = Double.isFinite(found[place]) ? found[place] : Double.NaN;
            }
        }
        if ((wantsRt || layout.observesRt) && values.flows != null) {
            if (reproduction == null) {
                reproduction = new NextGenerationMatrix(
                        values.flows.system(), values.scenario.model().ageing(), values.scenario.strata());
            }
            System.arraycopy(numbers, at, states, 0, states.length);
            // The matrix knows other parameters by their being another array.
            double[] parameters = drifts
                    ? requireNonNull(current).parameters().clone()
                    : requireNonNull(current).parameters();
            numbers[at + layout.rt] = reproduction.effective(day, states, parameters, current.mixing());
        }
    }
}
