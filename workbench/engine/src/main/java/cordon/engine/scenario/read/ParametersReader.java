package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.observation.Amount;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads {@code parameters} and {@code inputs}, and the changes to parts of them. */
final class ParametersReader {
    private final ReadContext reading;
    private final Mapping root;
    private final Calendar calendar;
    private final List<ValueChange> refinements;

    /** The inputs that are one number, and those that change by day. */
    record Inputs(Map<String, Double> fixed, Map<String, Schedule> scheduled) {
        /** Reads a number, or the name of an input, under a key. */
        Amount amount(Scalar written, String key, Range valid) {
            if (!written.text().startsWith("inputs.")) {
                return new Amount(written.number(key, valid), null, key, written.location());
            }
            String input = written.text().substring("inputs.".length());
            ScenarioNumbers.input(input, fixed, scheduled, written.location())
                    .values()
                    .forEach(value -> Scalar.inRange(value, key, valid, written.location()));
            return new Amount(0, input, key, written.location());
        }

        /** Reads an amount that cannot change by day. */
        Amount steadyAmount(Node written, String key, Range valid) {
            Amount amount = amount(written.scalar(key), key, valid);
            if (amount.input() != null && scheduled.containsKey(amount.input())) {
                throw new InputException(
                        written.location(),
                        "inputs." + amount.input() + " changes by day, and " + key + " cannot",
                        "Give it one number.");
            }
            return amount;
        }
    }

    ParametersReader(ReadContext reading, Mapping root, Calendar calendar, List<ValueChange> refinements) {
        this.reading = reading;
        this.root = root;
        this.calendar = calendar;
        this.refinements = refinements;
    }

    /** The groups are null if the population is at fault. */
    List<Schedule> parameters(Description model, @Nullable Groups groups) {
        ScheduleReader reader = new ScheduleReader(reading, groups, calendar, true);
        List<Schedule> schedules = new ArrayList<>();
        model.parameters()
                .forEach(parameter -> schedules.add(
                        Schedule.constant(parameter.defaultValue(), groups == null ? 1 : groups.count())));
        eachEntry("parameters", entry -> {
            int index = ParameterPart.indexOf(entry.name(), model, entry.key().location());
            schedules.set(
                    index,
                    reader.read(
                            entry.value(),
                            ScheduleReader.Quantity.of(model.parameters().get(index))));
        });
        if (groups != null) {
            eachRefinement("parameters", change -> {
                int index = ParameterPart.indexOf(
                        change.address().segments().get(1),
                        model,
                        change.address().location());
                schedules.set(
                        index,
                        reader.refine(
                                schedules.get(index),
                                change,
                                ScheduleReader.Quantity.of(model.parameters().get(index))));
            });
        }
        return List.copyOf(schedules);
    }

    Inputs inputs() {
        ScheduleReader reader = new ScheduleReader(reading, Groups.NONE, calendar, false);
        Map<String, Double> fixed = new LinkedHashMap<>();
        Map<String, Schedule> scheduled = new LinkedHashMap<>();
        eachEntry("inputs", entry -> {
            String name = entry.key().name("an input");
            if (entry.value() instanceof Mapping) {
                scheduled.put(name, reader.read(entry.value(), ScheduleReader.Quantity.input(name)));
            } else if (entry.value() instanceof Scalar date && date.isDate()) {
                throw new InputException(
                        date.location(),
                        "inputs." + name + " must be a number, not a date",
                        "Write its day, which is " + calendar.day(date, "inputs." + name)
                                + ". A script takes a day wherever it takes a date.");
            } else {
                fixed.put(name, entry.value().scalar("inputs." + name).number("inputs." + name));
            }
        });
        eachRefinement("inputs", change -> {
            String name = change.address().segments().get(1);
            Schedule before = ScenarioNumbers.input(
                    name, fixed, scheduled, change.address().location());
            scheduled.put(name, reader.refine(before, change, ScheduleReader.Quantity.input(name)));
            fixed.remove(name);
        });
        return new Inputs(Collections.unmodifiableMap(fixed), Collections.unmodifiableMap(scheduled));
    }

    private void eachEntry(String section, Consumer<Mapping.Entry> read) {
        reading.problems
                .attempt(() -> root.section(section).entries(), List.<Mapping.Entry>of())
                .forEach(entry -> reading.problems.check(() -> read.accept(entry)));
    }

    private void eachRefinement(String section, Consumer<ValueChange> apply) {
        refinements.stream()
                .filter(change -> change.address().section().equals(section))
                .forEach(change -> reading.problems.check(() -> apply.accept(change)));
    }
}
