package cordon.engine.scenario.read;

import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.LocalParameters;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Residents;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads the parameters and the initial counts that regions have of their own, and the changes to them. */
final class LocalReader {
    private final ReadContext reading;
    private final Description model;
    private final Strata strata;
    private final List<ValueChange> changes;

    LocalReader(ReadContext reading, Mapping root, Description model, Strata strata, List<ValueChange> refinements) {
        this.reading = reading;
        this.model = model;
        this.strata = strata;
        Problems.each(
                root.section("regions").section("local").entries(),
                region -> strata.regions().index(region.name(), region.key().location()));
        this.changes = Stream.concat(
                        LocalValue.in(root).stream().map(LocalValue::change),
                        refinements.stream()
                                .filter(change -> change.address().region().isPresent())
                                .flatMap(change -> LocalValue.each(change).stream()))
                .toList();
    }

    LocalParameters parameters(Calendar calendar, List<Schedule> shared) {
        ScheduleReader reader = new ScheduleReader(reading, strata.groups(), calendar, true);
        SortedMap<LocalParameters.Key, Schedule> schedules = new TreeMap<>();
        each("parameters", (region, change) -> {
            Address address = change.address();
            int parameter = ParameterPart.indexOf(address.segments().get(1), model, address.location());
            LocalParameters.Key key = new LocalParameters.Key(region, parameter);
            ScheduleReader.Quantity quantity =
                    ScheduleReader.Quantity.of(model.parameters().get(parameter));
            Schedule schedule = address.segments().size() == 2
                    ? reader.read(change.value(), quantity)
                    : reader.refine(
                            new LocalParameters(schedules)
                                    .own(key, strata.groups().count()),
                            shared.get(parameter),
                            change,
                            quantity);
            if (schedule.asksForR0()) {
                throw LocalParameters.noR0(address.location());
            }
            schedules.put(key, schedule);
        });
        return schedules.isEmpty()
                ? LocalParameters.NONE
                : new LocalParameters(Collections.unmodifiableSortedMap(schedules));
    }

    /** Returns the residents, given the size of each stratum. */
    Residents residents(double[] sizes, boolean whole) {
        Map<Residents.Key, Residents.Local> counts = new LinkedHashMap<>();
        each("initial", (region, change) -> {
            Address address = change.address();
            List<String> path = address.segments();
            Residents.Key key = new Residents.Key(region, Scenario.compartment(path.get(1), model, address.location()));
            InitialState.Amount amount =
                    PopulationReader.amount(change.value(), address.text(), strata.groups(), whole);
            if (path.size() > 2) {
                int group = strata.groups().index(String.join(".", path.subList(2, path.size())), address.location());
                amount = Residents.byGroup(
                                counts.get(key),
                                Arrays.copyOfRange(sizes, strata.stratum(region, 0), strata.stratum(region + 1, 0)),
                                whole)
                        .with(group, change.value().scalar(address.text()).number(address.text()));
            }
            counts.put(key, new Residents.Local(amount, address.location()));
        });
        return new Residents(strata, sizes, counts);
    }

    /** Gives each change in a section its region, and its address as if it were the scenario's. */
    private void each(String section, BiConsumer<Integer, ValueChange> reader) {
        for (ValueChange change : changes) {
            Address address = change.address();
            if (address.withoutRegion().section().equals(section)) {
                reading.problems.check(() -> reader.accept(
                        strata.regions().index(address.region().orElseThrow(), address.location()),
                        new ValueChange(address.withoutRegion(), change.value())));
            }
        }
    }
}
