package cordon.engine.plan;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Changes some addresses of one plan, over and over. Parameters, initial counts and inputs change in place. Any other
 * address has the scenario read again, though none of its files.
 */
public final class VariedPlan {
    private final ScenarioFile file;
    private final Plan plan;
    private final List<Address> addresses;
    private final List<Optional<NumberAddress>> numberAddresses;

    public VariedPlan(ScenarioFile file, Plan plan, List<Address> addresses) {
        this.file = file;
        this.plan = plan;
        this.addresses = List.copyOf(addresses);
        this.numberAddresses = Problems.each(addresses, address -> NumberAddress.of(plan.scenario(), address));
    }

    /** Returns the plan with a value at each address, as if they were written in the scenario. */
    public Plan at(List<Node> values) {
        boolean inPlace = numberAddresses.stream().allMatch(Optional::isPresent)
                && values.stream().allMatch(value -> value instanceof Scalar scalar && scalar.isNumber());
        if (inPlace) {
            return at(values.stream()
                    .mapToDouble(value -> ((Scalar) value).number("a value"))
                    .toArray());
        }
        return plan.with(file.with(
                plan.scenario(),
                IntStream.range(0, values.size())
                        .mapToObj(a -> new ValueChange(addresses.get(a), values.get(a)))
                        .toList()));
    }

    /** Returns the plan with a number at each address. */
    public Plan at(double... values) {
        ScenarioNumbers numbers = plan.scenario().numbers();
        for (int a = 0; a < values.length; a++) {
            if (numberAddresses.get(a).isEmpty()) {
                return at(IntStream.range(0, values.length)
                        .<Node>mapToObj(
                                i -> Scalar.of(values[i], addresses.get(i).location()))
                        .toList());
            }
            numbers = numberAddresses.get(a).orElseThrow().set(numbers, values[a]);
        }
        return plan.with(numbers);
    }

    /** Returns a plan of {@link #at}, which had these values, with one of them changed. */
    public Plan moved(Plan from, double[] values, int address, double value) {
        if (numberAddresses.stream().allMatch(Optional::isPresent)) {
            return from.with(numberAddresses
                    .get(address)
                    .orElseThrow()
                    .set(from.scenario().numbers(), value));
        }
        double[] changed = values.clone();
        changed[address] = value;
        return at(changed);
    }

    /** * Returns whether one of the addresses takes only whole numbers, as a day or a number of whole people does. A
     * script's input is tried to find that out.
     *
     * @param fraction a value in its range that is not whole
     */
    public boolean takesWholeNumbers(int address, double fraction) {
        try {
            Plan tried = new VariedPlan(file, plan, List.of(addresses.get(address))).at(fraction);
            if (tried.policy().live() != null) {
                tried.run(1, TrackedSeries.of(List.of()));
            }
            return false;
        } catch (InputException refusal) {
            return refusal.isBecauseOf(Problem.Cause.FRACTION);
        }
    }
}
