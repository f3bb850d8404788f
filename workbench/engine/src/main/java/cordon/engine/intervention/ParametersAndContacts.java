package cordon.engine.intervention;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Commuting;
import cordon.engine.model.Mixing;
import cordon.engine.model.Strata;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The parameters and contacts of one stretch of days. The arrays are shared, and must not be changed. */
public final class ParametersAndContacts {
    private final double[] parameters;
    private final Mixing mixing;

    public ParametersAndContacts(double[] parameters, Mixing mixing) {
        this.parameters = parameters;
        this.mixing = mixing;
    }

    /** Returns a day's scheduled values under some effects, which are given in the order written. */
    public static ParametersAndContacts of(Scenario scenario, int day, List<Effect> effects) {
        Strata strata = scenario.strata();
        double[] parameters = scenario.parametersOn(day);
        adjust(parameters, strata, effects, false);
        adjust(parameters, strata, effects, true);
        List<ControlMeasure.Lockdown> lockdowns = new ArrayList<>(effects.size());
        List<Commuting.Limit> limits = new ArrayList<>();
        for (int e = effects.size() - 1; e >= 0; e--) {
            if (effects.get(e).measure() instanceof ControlMeasure.Lockdown lockdown) {
                lockdowns.add(0, lockdown);
            } else if (effects.get(e).measure() instanceof ControlMeasure.Travel travel) {
                limits.add(new Commuting.Limit(1 - travel.reduce(), travel.regions()));
            } else if (effects.get(e).measure() instanceof ControlMeasure.Adjustment adjustment) {
                checkRange(scenario, day, parameters, adjustment, effects.get(e).location());
            }
        }
        if (!lockdowns.isEmpty() && scenario.model() instanceof ScenarioModel.Stepped) {
            Description model = scenario.description();
            int transmission = ParameterPart.indexOf(
                    model.transmission().orElseThrow(), model, scenario.model().location());
            lockdowns.forEach(lockdown -> parameters[transmission] *= 1 - lockdown.reduce());
            return new ParametersAndContacts(parameters, scenario.contacts().mixing());
        }
        reduceExposure(parameters, scenario.description().parameters().size() * strata.count(), strata, lockdowns);
        return new ParametersAndContacts(parameters, LimitedMixing.of(scenario.contacts(), lockdowns, limits));
    }

    /** Returns parameter p of stratum s at {@code p * strata + s}. */
    public double[] parameters() {
        return parameters;
    }

    public Mixing mixing() {
        return mixing;
    }

    public boolean sameAs(ParametersAndContacts other) {
        return Arrays.equals(parameters, other.parameters) && mixing.sameAs(other.mixing);
    }

    private static void adjust(double[] parameters, Strata strata, List<Effect> effects, boolean multiplying) {
        for (Effect effect : effects) {
            if (effect.measure() instanceof ControlMeasure.Adjustment change && change.multiplies() == multiplying) {
                for (int stratum : strata.within(change.regions(), change.groups())) {
                    int place = change.parameter() * strata.count() + stratum;
                    parameters[place] = (multiplying ? parameters[place] : 1) * change.number();
                }
            }
        }
    }

    private static void checkRange(
            Scenario scenario, int day, double[] parameters, ControlMeasure.Adjustment change, Location at) {
        Parameter parameter = scenario.description().parameters().get(change.parameter());
        Range valid = parameter.valid();
        Strata strata = scenario.strata();
        for (int stratum : strata.within(change.regions(), change.groups())) {
            int place = change.parameter() * strata.count() + stratum;
            double value = parameters[place];
            if (!valid.contains(value)) {
                // A product that is the bound but for rounding, such as 0.07 * (1 / 0.07), is the bound.
                parameters[place] = Math.max(valid.min(), Math.min(valid.max(), value));
                if (!(Math.abs(parameters[place] - value) <= 1e-14 * Math.abs(parameters[place]))) {
                    throw new InputException(
                            at,
                            "on " + scenario.calendar().describe(day) + ", " + parameter.name()
                                    + strata.describe(stratum)
                                            .map(whose -> " of " + whose)
                                            .orElse("")
                                    + " would be " + Wording.number(value) + ", but it must be " + Wording.range(valid),
                            "Its value is the scheduled one, or that of the last set, times every scale in force.");
                }
            }
        }
    }

    /** Scales the values after the model's parameters, if there are any: the exposure of transmissions that have no force. */
    private static void reduceExposure(
            double[] parameters, int first, Strata strata, List<ControlMeasure.Lockdown> lockdowns) {
        for (ControlMeasure.Lockdown lockdown :
                first < parameters.length ? lockdowns : List.<ControlMeasure.Lockdown>of()) {
            for (int stratum : strata.within(lockdown.regions(), lockdown.groups())) {
                parameters[first + stratum] *= lockdown.setting() == null ? 1 - lockdown.reduce() : 1;
            }
        }
    }
}
