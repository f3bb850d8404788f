package cordon.engine.intervention;

import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an effect does while it is in force. A set of groups or of regions that is empty stands for all. */
public sealed interface ControlMeasure {
    /** Returns this with another reduction, factor, value or number of doses. */
    ControlMeasure withAmount(double amount);

    /** Returns the regions that it applies to. */
    Set<Integer> regions();

    /** Returns this with a share of its strength. */
    ControlMeasure weakened(double share);

    /**
     * Transmission multiplied by {@code 1 - reduce}.
     *
     * @param setting the one contact setting that it applies to, or null for all
     * @param groups those whose rows and columns of the matrix it applies to
     * @param regions those in which the contacts are made
     */
    record Lockdown(double reduce, @Nullable String setting, Set<Integer> groups, Set<Integer> regions)
            implements ControlMeasure {
        @Override
        public Lockdown withAmount(double amount) {
            return new Lockdown(amount, setting, groups, regions);
        }

        @Override
        public Lockdown weakened(double share) {
            return withAmount(share * reduce);
        }
    }

    /** The commuters to and from some regions multiplied by {@code 1 - reduce}. */
    record Travel(double reduce, Set<Integer> regions) implements ControlMeasure {
        @Override
        public Travel withAmount(double amount) {
            return new Travel(amount, regions);
        }

        @Override
        public Travel weakened(double share) {
            return withAmount(share * reduce);
        }
    }

    /** A parameter, given by its place in the model's description, multiplied by a number or replaced by it. */
    record Adjustment(int parameter, boolean multiplies, double number, Set<Integer> groups, Set<Integer> regions)
            implements ControlMeasure {
        @Override
        public Adjustment withAmount(double amount) {
            return new Adjustment(parameter, multiplies, amount, groups, regions);
        }

        @Override
        public Adjustment weakened(double share) {
            return multiplies ? withAmount(1 + share * (number - 1)) : this;
        }
    }

    /**
     * Doses at the start of each day.
     *
     * @param coverage by group, the cap on the doses for each person, which may be infinite
     * @param among the compartments that are offered doses; empty for the susceptible ones
     * @param priority the groups that are served, in order; empty if all share the doses
     * @param to the compartment that an effective dose leads to
     */
    record Vaccination(
            double dosesPerDay,
            double efficacy,
            List<Double> coverage,
            List<Integer> among,
            List<Integer> priority,
            int to,
            Set<Integer> regions)
            implements ControlMeasure {
        @Override
        public Vaccination withAmount(double amount) {
            return new Vaccination(amount, efficacy, coverage, among, priority, to, regions);
        }

        @Override
        public Vaccination weakened(double share) {
            return withAmount(share * dosesPerDay);
        }

        /** Returns the compartments that are offered doses. */
        public List<Integer> offeredIn(Scenario scenario) {
            return among.isEmpty()
                    ? scenario.description().susceptibles().stream()
                            .map(name ->
                                    scenario.compartment(name, scenario.model().location()))
                            .toList()
                    : among;
        }
    }
}
