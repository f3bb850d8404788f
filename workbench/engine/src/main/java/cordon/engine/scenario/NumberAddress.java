package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.observation.Amount;
import cordon.engine.observation.Reporting;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A number that can change between runs without reading the scenario again. Its address has been resolved. */
public sealed interface NumberAddress
        permits NumberAddress.OfSchedule,
                NumberAddress.OfInitialCount,
                NumberAddress.OfInput,
                NumberAddress.OfWeekday,
                WalkAddress {
    /** Returns numbers in which this one has another value, or reports that it cannot have that. */
    ScenarioNumbers set(ScenarioNumbers numbers, double value);

    /** Returns the values that this stands for now, of which there are several if it covers groups or periods. */
    double[] values(Scenario scenario);

    /** Returns whether this stands for all the periods of a schedule that has several. */
    default boolean spansPeriods(ScenarioNumbers numbers) {
        return false;
    }

    /** Refuses addresses of which two name the same value, or a part of it. */
    static void refuseOverlaps(Scenario scenario, List<Address> addresses) {
        List<Optional<NumberAddress>> numberAddresses = Problems.each(addresses, address -> of(scenario, address));

        for (int b = 0; b < addresses.size(); b++) {
            for (int a = 0; a < b; a++) {
                Address earlier = addresses.get(a);
                Address later = addresses.get(b);
                if (later.isWithin(earlier)
                        || earlier.isWithin(later)
                        || (numberAddresses.get(a).orElse(null) instanceof OfSchedule one
                                && numberAddresses.get(b).orElse(null) instanceof OfSchedule other
                                && one.isKin(other)
                                && one.part().overlaps(other.part()))) {
                    throw new InputException(
                            later.location(),
                            later.text() + " and " + earlier.text() + " name the same value, in whole or in part",
                            "Keep one of them.");
                }
            }
        }
    }

    /** Returns whether two parts of one schedule have a value in common, as one group's values and one period's do. */
    static boolean cross(Scenario scenario, Address one, Address other) {
        return one.segments().size() > 2
                && other.segments().size() > 2
                && one.ofWholeValue().equals(other.ofWholeValue())
                && of(scenario, one).orElse(null) instanceof OfSchedule first
                && of(scenario, other).orElse(null) instanceof OfSchedule second
                && first.part().aspect() == ParameterPart.Aspect.VALUE
                && second.part().aspect() == ParameterPart.Aspect.VALUE
                && first.part().overlaps(second.part());
    }

    /** Returns the address of the weekdays of an observation, which goes by its place from 0. */
    static String ofWeekdays(Mapping root, int observation) {
        return "observations"
                + (root.get("observations").orElse(null) instanceof Mapping ? "" : "." + (observation + 1))
                + ".weekdays";
    }

    /** Resolves an address, unless it names something other than a parameter, an initial count, an input or a number of a walk. */
    static Optional<NumberAddress> of(Scenario scenario, Address written) {
        Description model = scenario.description();
        int region = written.region()
                .map(name -> scenario.regions().index(name, written.location()))
                .orElse(Regions.ALL);
        Address address = written.withoutRegion()
                .asParameterIf(name -> model.parameters().stream()
                                .anyMatch(parameter -> parameter.name().equals(name))
                        && !scenario.source().yaml().has(name));
        List<String> segments = address.segments();
        Location at = address.location();
        if (region == Regions.ALL
                && address.asKeyOfTable(scenario.source().yaml())
                        .filter(key -> !key.segments().get(3).equals("times"))
                        .isPresent()) {
            return Optional.empty();
        }
        if (address.section().equals("parameters") && segments.size() > 1) {
            int index = ParameterPart.indexOf(segments.get(1), model, at);
            Parameter parameter = model.parameters().get(index);
            Schedule schedule = scenario.numbers().parameter(index, region);
            ParameterPart part = ParameterPart.of(
                    address,
                    parameter.byGroup(),
                    scenario.groups(),
                    scenario.calendar(),
                    region == Regions.ALL
                            ? schedule
                            : scenario.numbers()
                                    .local()
                                    .own(
                                            new LocalParameters.Key(region, index),
                                            scenario.groups().count()));
            if (region != Regions.ALL && part.aspect() == ParameterPart.Aspect.R0) {
                throw LocalParameters.noR0(at);
            }
            return Optional.of(
                    new OfSchedule(region == Regions.ALL ? address : written, index, region, part, parameter.valid()));
        }
        for (Reporting reporting : scenario.reportings()) {
            String full = String.join(".", segments);
            if (!reporting.weekdays().isEmpty()
                    && full.matches(Pattern.quote(reporting.weekdaysAddress()) + "\\.[1-7]")) {
                return Optional.of(new OfWeekday(
                        address, reporting.weekdays().get(Integer.parseInt(segments.get(segments.size() - 1)) - 1)));
            }
        }
        if (address.section().equals("walks")) {
            return WalkAddress.of(scenario, address).map(NumberAddress.class::cast);
        }
        if (address.section().equals("initial") && (segments.size() == 2 || segments.size() == 3)) {
            int group = segments.size() == 2 ? Groups.ALL : scenario.groups().index(segments.get(2), at);
            return Optional.of(new OfInitialCount(
                    region == Regions.ALL ? address : written,
                    scenario.compartment(segments.get(1), at),
                    region,
                    group));
        }
        if (address.section().equals("inputs") && segments.size() > 1) {
            Schedule input = scenario.numbers().input(segments.get(1), at);
            return Optional.of(
                    segments.size() == 2
                            ? new OfInput(address, segments.get(1))
                            : new OfSchedule(
                                    address,
                                    -1,
                                    Regions.ALL,
                                    ParameterPart.of(address, false, Groups.NONE, scenario.calendar(), input),
                                    ParameterPart.ANY));
        }
        return Optional.empty();
    }

    /**
     * A parameter, or a part of a parameter or of an input.
     *
     * @param parameter its place in the model's description, or -1 for an input
     * @param region the one whose own value it is, or {@link Regions#ALL}
     * @param allowed what the schedule's values must be
     */
    record OfSchedule(Address address, int parameter, int region, ParameterPart part, Range allowed)
            implements NumberAddress {
        /** Returns the numbers that this can be set to. */
        public Range valid() {
            return part.valid(allowed);
        }

        public Schedule schedule(ScenarioNumbers numbers) {
            return parameter < 0
                    ? numbers.input(address.segments().get(1), address.location())
                    : numbers.parameter(parameter, region);
        }

        @Override
        public boolean spansPeriods(ScenarioNumbers numbers) {
            return part.day().isEmpty()
                    && part.aspect() != ParameterPart.Aspect.TIMES
                    && schedule(numbers).days().size() > 1;
        }

        private boolean isKin(OfSchedule other) {
            return address.ofWholeValue().equals(other.address.ofWholeValue());
        }

        @Override
        public double[] values(Scenario scenario) {
            Schedule schedule = schedule(scenario.numbers());
            List<Integer> days = part.day().isPresent() ? List.of(part.day().getAsInt()) : schedule.days();
            return switch (part.aspect()) {
                case TIMES -> schedule.times().stream().toArray();
                case R0 ->
                    days.stream()
                            .mapToDouble(day -> schedule.r0On(day)
                                    .orElseGet(() -> new BasicReproduction(scenario)
                                            .with(parameter, schedule.on(day))
                                            .orElse(1)))
                            .toArray();
                case VALUE ->
                    days.stream()
                            .map(schedule::on)
                            .flatMapToDouble(byGroup -> part.group() == Groups.ALL
                                    ? Arrays.stream(byGroup)
                                    : DoubleStream.of(byGroup[part.group()]))
                            .toArray();
            };
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            LocalParameters.Key key = new LocalParameters.Key(region, parameter);
            Schedule before = region == Regions.ALL
                    ? schedule(numbers)
                    : numbers.local()
                            .own(key, numbers.parameters().get(parameter).on(0).length);
            Schedule changed = part.set(before, Scalar.inRange(value, address.text(), valid(), address.location()));
            if (part.aspect() == ParameterPart.Aspect.TIMES) {
                changed.values()
                        .forEach(product -> Scalar.inRange(
                                product, "the table times " + address.text(), allowed, address.location()));
            }
            if (region != Regions.ALL) {
                return numbers.withLocal(numbers.local().with(key, changed));
            }
            if (parameter < 0) {
                return numbers.withInput(address.segments().get(1), changed);
            }
            List<Schedule> schedules = new ArrayList<>(numbers.parameters());
            schedules.set(parameter, changed);
            return numbers.withParameters(schedules);
        }
    }

    /** The initial people of a compartment, in one group or spread over {@link Groups#ALL}, and likewise in one region or in all. */
    record OfInitialCount(Address address, int compartment, int region, int group) implements NumberAddress {
        @Override
        public double[] values(Scenario scenario) {
            return new double[] {
                region == Regions.ALL
                        ? scenario.initial().written(compartment, group)
                        : scenario.initial()
                                .count(compartment, scenario.strata().part(region, group))
            };
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            return numbers.withInitial(
                    region == Regions.ALL
                            ? numbers.initial().with(compartment, group, value, address.location())
                            : numbers.initial()
                                    .with(new Residents.Key(region, compartment), group, value, address.location()));
        }
    }

    /** An input. */
    record OfInput(Address address, String name) implements NumberAddress {
        @Override
        public boolean spansPeriods(ScenarioNumbers numbers) {
            return numbers.input(name, address.location()).days().size() > 1;
        }

        @Override
        public double[] values(Scenario scenario) {
            return scenario.numbers().input(name, address.location()).values().toArray();
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            return numbers.withInput(
                    name, Scalar.inRange(value, address.text(), ParameterPart.ANY, address.location()));
        }
    }

    /** The weight of one day of the week in an observation. */
    record OfWeekday(Address address, Amount written) implements NumberAddress {
        @Override
        public double[] values(Scenario scenario) {
            return new double[] {
                scenario.numbers()
                        .weekdayWeights()
                        .getOrDefault(String.join(".", address.segments()), written.on(0, scenario.numbers()))
            };
        }

        @Override
        public ScenarioNumbers set(ScenarioNumbers numbers, double value) {
            return numbers.withWeekday(
                    String.join(".", address.segments()),
                    Scalar.inRange(value, address.text(), new Range(0, Double.POSITIVE_INFINITY), address.location()));
        }
    }
}
