package cordon.engine.intervention;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parameters and contacts of one stretch of days. The arrays are shared, and must not be changed. */
public final class ParametersAndContacts {
    private final double[] parameters;
    private final double[] contacts;

    public ParametersAndContacts(double[] parameters, double[] contacts) {
        this.parameters = parameters;
        this.contacts = contacts;
    }

    /** Returns a day's scheduled values under some effects, which are given in the order written. */
    public static ParametersAndContacts of(Scenario scenario, int day, List<Effect> effects) {
        int groups = scenario.groups().count();
        double[] parameters = scenario.parametersOn(day);
        adjust(parameters, groups, effects, false);
        adjust(parameters, groups, effects, true);
        List<ControlMeasure.Lockdown> lockdowns = new ArrayList<>(effects.size());
        for (int e = effects.size() - 1; e >= 0; e--) {
            if (effects.get(e).measure() instanceof ControlMeasure.Lockdown lockdown) {
                lockdowns.add(0, lockdown);
            } else if (effects.get(e).measure() instanceof ControlMeasure.Adjustment adjustment) {
                checkRange(scenario, day, parameters, adjustment, effects.get(e).location());
            }
        }
        if (lockdowns.isEmpty()) {
            return new ParametersAndContacts(parameters, scenario.contacts().total());
        }
        if (scenario.model() instanceof ScenarioModel.Stepped) {
            Description model = scenario.description();
            int transmission = ParameterPart.indexOf(
                    model.transmission().orElseThrow(), model, scenario.model().location());
            lockdowns.forEach(lockdown -> parameters[transmission] *= 1 - lockdown.reduce());
            return new ParametersAndContacts(parameters, scenario.contacts().total());
        }
        reduceExposure(parameters, scenario.description().parameters().size() * groups, lockdowns);
        return new ParametersAndContacts(parameters, applyLockdowns(scenario.contacts(), groups, lockdowns));
    }

    /** Returns parameter p of group g at {@code p * groups + g}. */
    public double[] parameters() {
        return parameters;
    }

    /** Returns the contact matrix row by row. */
    public double[] contacts() {
        return contacts;
    }

    public boolean sameAs(ParametersAndContacts other) {
        return Arrays.equals(parameters, other.parameters) && Arrays.equals(contacts, other.contacts);
    }

    private static void adjust(double[] parameters, int groups, List<Effect> effects, boolean multiplying) {
        for (Effect effect : effects) {
            if (effect.measure() instanceof ControlMeasure.Adjustment change && change.multiplies() == multiplying) {
                for (int g = 0, place = change.parameter() * groups; g < groups; g++, place++) {
                    if (covers(change.groups(), g)) {
                        parameters[place] = (multiplying ? parameters[place] : 1) * change.number();
                    }
                }
            }
        }
    }

    private static void checkRange(
            Scenario scenario, int day, double[] parameters, ControlMeasure.Adjustment change, Location at) {
        Parameter parameter = scenario.description().parameters().get(change.parameter());
        Range valid = parameter.valid();
        Groups groups = scenario.groups();
        for (int g = 0, place = change.parameter() * groups.count(); g < groups.count(); g++, place++) {
            double value = parameters[place];
            if (covers(change.groups(), g) && !valid.contains(value)) {
                // A product that is the bound but for rounding, such as 0.07 * (1 / 0.07), is the bound.
                parameters[place] = Math.max(valid.min(), Math.min(valid.max(), value));
                if (!(Math.abs(parameters[place] - value) <= 1e-14 * Math.abs(parameters[place]))) {
                    throw new InputException(
                            at,
                            "on " + scenario.calendar().describe(day) + ", " + parameter.name()
                                    + (groups.names().isEmpty() ? "" : " of the group " + groups.name(g))
                                    + " would be " + Wording.number(value) + ", but it must be " + Wording.range(valid),
                            "Its value is the scheduled one, or that of the last set, times every scale in force.");
                }
            }
        }
    }

    /** Scales the values after the model's parameters, if there are any: the exposure of transmissions that have no force. */
    private static void reduceExposure(double[] parameters, int first, List<ControlMeasure.Lockdown> lockdowns) {
        for (int g = 0; first + g < parameters.length; g++) {
            for (ControlMeasure.Lockdown lockdown : lockdowns) {
                parameters[first + g] *=
                        lockdown.setting() == null && covers(lockdown.groups(), g) ? 1 - lockdown.reduce() : 1;
            }
        }
    }

    private static double[] applyLockdowns(Contacts contacts, int groups, List<ControlMeasure.Lockdown> lockdowns) {
        double[] reduced = new double[groups * groups];
        (contacts.settings().isEmpty() ? Map.of("", contacts.total()) : contacts.settings())
                .forEach((setting, matrix) -> {
                    double[] entries = matrix.clone();
                    for (ControlMeasure.Lockdown lockdown : lockdowns) {
                        if (lockdown.setting() == null || lockdown.setting().equals(setting)) {
                            applyLockdown(entries, lockdown, groups);
                        }
                    }
                    for (int e = 0; e < entries.length; e++) {
                        reduced[e] += entries[e];
                    }
                });
        return reduced;
    }

    private static void applyLockdown(double[] matrix, ControlMeasure.Lockdown lockdown, int groups) {
        boolean[] listed = new boolean[groups];
        for (int g = 0; g < groups; g++) {
            listed[g] = covers(lockdown.groups(), g);
        }
        for (int i = 0; i < groups; i++) {
            for (int j = 0; j < groups; j++) {
                matrix[i * groups + j] *= listed[i] || listed[j] ? 1 - lockdown.reduce() : 1;
            }
        }
    }

    private static boolean covers(Set<Integer> groups, int group) {
        return groups.isEmpty() || groups.contains(group);
    }
}
