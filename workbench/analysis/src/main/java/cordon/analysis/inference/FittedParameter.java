package cordon.analysis.inference;

import cordon.analysis.inference.optimize.SearchDimension;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.WalkAddress;
import cordon.engine.scenario.format.StudyFormat;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.stat.StatUtils;

/**
 * A number to be fitted.
 *
 * @param bounds those that were given, within what the number and its prior allow
 * @param whole whether it takes only whole numbers, as a day does
 */
public record FittedParameter(Address address, Range bounds, Prior prior, double start, boolean whole) {
    static FittedParameter read(Mapping.Entry entry, Scenario scenario, Problems problems) {
        Address address = Address.parse(entry.name(), entry.key().location());
        if ((address.isOfWholeFile() && NumberAddress.of(scenario, address).isEmpty())
                || Set.of("replicates", "seed", "days", "end", "start", "solver")
                        .contains(address.section())) {
            throw new InputException(
                    address.location(),
                    address.text() + " cannot be fitted",
                    "Name a number of the model, such as a parameter. To fit the noise, make it an input.");
        }
        if (WalkAddress.isValue(address)) {
            throw new InputException(
                    address.location(),
                    "the values of a walk are fitted without being listed",
                    "Leave " + address.text() + " out.");
        }
        Optional<NumberAddress> number = NumberAddress.of(scenario, address);
        Mapping given = entry.value() instanceof Sequence pair
                ? bounds(pair)
                : entry.value().mapping(address.text());
        given.allowOnly(StudyFormat.UNKNOWN.names(), "a fitted value");
        Prior prior = given.scalarAt("prior").map(Prior::read).orElse(Prior.FLAT);
        Range valid = valid(number, scenario);
        double min = Math.max(
                prior.support().min(), bound(given, "min", address, valid).orElse(valid.min()));
        double max = Math.min(
                prior.support().max(), bound(given, "max", address, valid).orElse(valid.max()));
        if (!(min < max)) {
            throw new InputException(
                    address.location(),
                    "the bounds and the prior of " + address.text() + " leave it no room",
                    "Put the lower bound first. To fix a value, leave it out of \"fit\".");
        }
        double[] values = number.map(known -> known.values(scenario)).orElseGet(() -> written(scenario, address));
        double mean = Arrays.stream(values).distinct().count() == 1 ? values[0] : StatUtils.mean(values);
        if (mean != values[0]) {
            problems.warn(
                    address.location(),
                    address.text() + " differs by group or period in the scenario, and is fitted as one number",
                    "To keep the differences, fit its parts, each by its own address.");
        }
        double start = Math.max(min, Math.min(max, mean));
        if (start != mean) {
            problems.add(Problem.note(
                    address.location(),
                    address.text() + " is " + Wording.number(mean)
                            + " in the scenario, so the fit starts from its bound, " + Wording.number(start)));
        }
        return new FittedParameter(address, new Range(min, max), prior, start, false);
    }

    /** Returns a number near the start, and within the bounds, that is not whole. */
    double fraction() {
        double step = Math.min(0.37, 0.37 * (bounds.max() - bounds.min()));
        return start != Math.rint(start) ? start : start + (bounds.contains(start + step) ? step : -step);
    }

    FittedParameter madeWhole() {
        double min = Math.ceil(bounds.min());
        double max = Math.floor(bounds.max());
        if (min >= max) {
            throw new InputException(
                    address.location(), address.text() + " takes whole numbers, and its bounds leave no choice", "");
        }
        return new FittedParameter(
                address, new Range(min, max), prior, Math.max(min, Math.min(max, Math.rint(start))), true);
    }

    /** Returns whether this is the value of a walk in one period. */
    public boolean isOfWalk() {
        return prior.family() == Prior.Family.WALK;
    }

    SearchDimension dimension() {
        return isOfWalk()
                ? SearchDimension.near(start, 3 * prior.b())
                : new SearchDimension(bounds.min(), bounds.max(), start, whole);
    }

    private static Mapping bounds(Sequence pair) {
        if (pair.nodes().size() != 2) {
            throw new InputException(
                    pair.location(), "bounds are two numbers", "Write [0.1, 5], with decimal points and not commas.");
        }
        return new Mapping(
                List.of(
                        new Mapping.Entry(
                                new Scalar("min", false, pair.location()),
                                pair.nodes().get(0)),
                        new Mapping.Entry(
                                new Scalar("max", false, pair.location()),
                                pair.nodes().get(1))),
                pair.location());
    }

    private static Optional<Double> bound(Mapping given, String key, Address address, Range valid) {
        return given.scalarAt(key).map(bound -> bound.number("a bound of " + address.text(), valid));
    }

    private static Range valid(Optional<NumberAddress> number, Scenario scenario) {
        if (number.orElse(null) instanceof WalkAddress walk) {
            return walk.valid();
        }
        if (number.orElse(null) instanceof NumberAddress.OfInput input) {
            for (Walk walk : scenario.numbers().walks()) {
                if (input.name().equals(walk.memory().input())
                        || input.name().equals(walk.sd().input())) {
                    return input.name().equals(walk.memory().input()) ? Walk.MEMORY : Walk.SD;
                }
            }
        }
        if (number.orElse(null) instanceof NumberAddress.OfSchedule parameter) {
            return scenario.reportings().stream()
                            .flatMap(Reporting::amounts)
                            .anyMatch(amount -> parameter
                                    .address()
                                    .segments()
                                    .subList(0, 2)
                                    .equals(Arrays.asList("inputs", amount.input())))
                    ? new Range(0, Double.POSITIVE_INFINITY)
                    : parameter.valid();
        }
        boolean signed = number.orElse(null) instanceof NumberAddress.OfInput input
                && scenario.observations().stream()
                        .noneMatch(
                                observed -> input.name().equals(observed.noise().input()))
                && scenario.reportings().stream()
                        .flatMap(Reporting::amounts)
                        .noneMatch(amount -> input.name().equals(amount.input()));
        return new Range(signed ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
    }

    private static double[] written(Scenario scenario, Address address) {
        Object value = address.segments().equals(List.of("population", "times"))
                ? ResolvedScenario.plain(scenario.source().yaml())
                : ResolvedScenario.of(scenario);
        for (String segment : address.segments()) {
            value = value instanceof Map<?, ?> map
                    ? map.get(segment)
                    : (value instanceof List<?> items
                                    && segment.matches("[1-9]\\d{0,5}")
                                    && Integer.parseInt(segment) <= items.size())
                            ? items.get(Integer.parseInt(segment) - 1)
                            : null;
        }
        if (!(value instanceof Number number)) {
            throw new InputException(
                    address.location(),
                    "the scenario has no number at " + address.text(),
                    "Write its starting value there. Places in a list are numbered from 1, as in contacts.1.2.");
        }
        return new double[] {number.doubleValue()};
    }
}
