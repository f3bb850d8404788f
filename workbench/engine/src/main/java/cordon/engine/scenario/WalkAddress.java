package cordon.engine.scenario;

import cordon.engine.common.problem.Limits;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.observation.Amount;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A walk's {@code sd}, its {@code memory}, or one of its {@code values}.
 *
 * @param walk its place among the scenario's walks
 * @param period that of the value, from 0, and otherwise -1
 */
public record WalkAddress(Address address, int walk, int period) implements NumberAddress {
    /** Returns the address of a walk's value in a period from 0. */
    public static Address ofValue(Walk walk, int period) {
        return Address.parse(
                "walks." + walk.name() + ".values." + (period + 1), walk.sd().location());
    }

    /** Returns whether an address names one of the values of a walk. */
    public static boolean isValue(Address address) {
        List<String> path = address.segments();
        return path.size() == 4
                && address.section().equals("walks")
                && path.get(2).equals("values");
    }

    /** Returns the address of all the values, for that of one. Any other stays as it is. */
    public static Address ofAllValues(Address address) {
        List<String> path = address.segments();
        return isValue(address) ? Address.parse(String.join(".", path.subList(0, 3)), address.location()) : address;
    }

    static Optional<WalkAddress> of(Scenario scenario, Address address) {
        List<String> path = address.segments();
        int walk = path.size() < 3
                ? -1
                : scenario.numbers().walks().stream().map(Walk::name).toList().indexOf(path.get(1));
        if (walk >= 0 && isValue(address)) {
            long number = new Scalar(path.get(3), false, address.location())
                    .whole("the period of a walk", 1, Limits.DAYS + 1);
            return Optional.of(new WalkAddress(address, walk, (int) number - 1));
        }
        return walk >= 0 && path.size() == 3 && Set.of("sd", "memory").contains(path.get(2))
                ? Optional.of(new WalkAddress(address, walk, -1))
                : Optional.empty();
    }

    public boolean isSd() {
        return address.segments().get(2).equals("sd");
    }

    /** Returns the numbers that this can be set to. */
    public Range valid() {
        return period >= 0 ? ParameterPart.ANY : isSd() ? Walk.SD : Walk.MEMORY;
    }

    @Override
    public double[] values(Scenario scenario) {
        Walk own = scenario.numbers().walks().get(walk);
        return new double[] {
            period >= 0
                    ? Arrays.copyOf(own.values(), period + 1)[period]
                    : (isSd() ? own.sd() : own.memory()).on(0, scenario.numbers())
        };
    }

    @Override
    public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
        Walk own = numbers.walks().get(walk);
        Scalar.inRange(value, address.text(), valid(), address.location());
        if (period >= 0) {
            return numbers.withWalk(walk, own.withValue(period, value, address.location()));
        }
        Amount amount = new Amount(value, null, address.segments().get(2), address.location());
        return numbers.withWalk(walk, isSd() ? own.with(amount, own.memory()) : own.with(own.sd(), amount));
    }
}
