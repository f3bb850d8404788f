package cordon.engine.scenario;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A number that can change between runs without reading the scenario again. Its address has been resolved. */
public sealed interface NumberAddress {
    /** Returns numbers in which this one has another value, or reports that it cannot have that. */
    ScenarioNumbers set(ScenarioNumbers numbers, double value);

    /** Returns the values that this stands for now, of which there are several if it covers groups or periods. */
    double[] values(ScenarioNumbers numbers);

    /** Refuses addresses of which two name the same value, or a part of it. */
    static void refuseOverlaps(Scenario scenario, List<Address> addresses) {
        List<Optional<NumberAddress>> numberAddresses = Problems.each(addresses, address -> of(scenario, address));
        List<OfParameter> dated = numberAddresses.stream()
                .flatMap(Optional::stream)
                .filter(OfParameter.class::isInstance)
                .map(OfParameter.class::cast)
                .filter(number -> number.part().day().isPresent())
                .toList();
        dated.forEach(number -> number.refuseCopies(scenario, dated));
        for (int b = 0; b < addresses.size(); b++) {
            for (int a = 0; a < b; a++) {
                Address earlier = addresses.get(a);
                Address later = addresses.get(b);
                if (later.isWithin(earlier)
                        || earlier.isWithin(later)
                        || (numberAddresses.get(a).orElse(null) instanceof OfParameter one
                                && numberAddresses.get(b).orElse(null) instanceof OfParameter other
                                && one.part().overlaps(other.part()))) {
                    throw new InputException(
                            later.location(),
                            later.text() + " and " + earlier.text() + " name the same value",
                            "Keep one of them.");
                }
            }
        }
    }

    /** Resolves an address, unless it names something other than a parameter, an initial count or an input. */
    static Optional<NumberAddress> of(Scenario scenario, Address address) {
        List<String> segments = address.segments();
        Location at = address.location();
        if (address.section().equals("parameters") && segments.size() > 1) {
            ParameterPart part = ParameterPart.of(
                    address,
                    scenario.description(),
                    scenario.groups(),
                    scenario.calendar(),
                    scenario.numbers().parameters());
            return Optional.of(new OfParameter(
                    address,
                    part,
                    scenario.description().parameters().get(part.parameter()).valid()));
        }
        if (address.section().equals("initial") && (segments.size() == 2 || segments.size() == 3)) {
            int group = segments.size() == 2 ? Groups.ALL : scenario.groups().index(segments.get(2), at);
            return Optional.of(new OfInitialCount(address, scenario.compartment(segments.get(1), at), group));
        }
        if (address.section().equals("inputs") && segments.size() == 2) {
            if (!scenario.inputs().containsKey(segments.get(1))) {
                throw new InputException(
                        at,
                        "the scenario has no input " + Wording.quote(segments.get(1)),
                        scenario.inputs().isEmpty()
                                ? "Add it to the scenario: inputs: {" + segments.get(1) + ": 0.5}"
                                : Suggestion.among(
                                        segments.get(1), scenario.inputs().keySet()));
            }
            return Optional.of(new OfInput(address, segments.get(1)));
        }
        return Optional.empty();
    }

    /** A parameter, or a part of one. */
    record OfParameter(Address address, ParameterPart part, Range valid) implements NumberAddress {
        /** A new period for one group copies the other groups' values, so those must not vary. */
        private void refuseCopies(Scenario scenario, List<OfParameter> dated) {
            int day = part.day().getAsInt();
            List<OfParameter> kin = dated.stream()
                    .filter(other -> other.part.parameter() == part.parameter())
                    .toList();
            if (part.group() == Groups.ALL
                    || scenario.numbers()
                            .parameters()
                            .get(part.parameter())
                            .days()
                            .contains(day)
                    || kin.stream()
                                    .filter(other -> other.part.day().equals(part.day()))
                                    .count()
                            == scenario.groups().count()) {
                return;
            }
            for (OfParameter other : kin) {
                if (other.part.day().getAsInt() < day && other.part.group() != part.group()) {
                    throw new InputException(
                            address.location(),
                            address.text()
                                    + " begins a period for one group, and leaves open whether the others then follow "
                                    + other.address.text(),
                            "Write that period into the schedule, or give each group addresses of its own.");
                }
            }
        }

        @Override
        public double[] values(ScenarioNumbers numbers) {
            Schedule schedule = numbers.parameters().get(part.parameter());
            return (part.day().isPresent() ? List.of(part.day().getAsInt()) : schedule.days())
                    .stream()
                            .map(schedule::on)
                            .flatMapToDouble(byGroup -> part.group() == Groups.ALL
                                    ? Arrays.stream(byGroup)
                                    : DoubleStream.of(byGroup[part.group()]))
                            .toArray();
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            Scalar.inRange(value, address.text(), valid, address.location());
            List<Schedule> schedules = new ArrayList<>(numbers.parameters());
            schedules.set(part.parameter(), part.set(schedules.get(part.parameter()), value));
            return new ScenarioNumbers(Collections.unmodifiableList(schedules), numbers.initial(), numbers.inputs());
        }
    }

    /** The initial people of a compartment, in one group or spread over {@link Groups#ALL}. */
    record OfInitialCount(Address address, int compartment, int group) implements NumberAddress {
        @Override
        public double[] values(ScenarioNumbers numbers) {
            return new double[] {numbers.initial().count(compartment, group)};
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            return new ScenarioNumbers(
                    numbers.parameters(),
                    numbers.initial().with(compartment, group, value, address.location()),
                    numbers.inputs());
        }
    }

    /** An input. */
    record OfInput(Address address, String name) implements NumberAddress {
        private static final Range FINITE = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        @Override
        public double[] values(ScenarioNumbers numbers) {
            return new double[] {requireNonNull(numbers.inputs().get(name))};
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            Map<String, Double> changed = new LinkedHashMap<>(numbers.inputs());
            changed.put(name, Scalar.inRange(value, address.text(), FINITE, address.location()));
            return new ScenarioNumbers(numbers.parameters(), numbers.initial(), Collections.unmodifiableMap(changed));
        }
    }
}
