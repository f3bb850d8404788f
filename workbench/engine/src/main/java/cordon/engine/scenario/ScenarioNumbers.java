package cordon.engine.scenario;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Regions;
import cordon.engine.observation.ObservationContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The numbers that studies and fits vary.
 *
 * @param parameters in the order of the model's description
 * @param inputs those that are one number
 * @param scheduledInputs those that change by day
 */
public record ScenarioNumbers(
        List<Schedule> parameters,
        LocalParameters local,
        InitialState initial,
        Map<String, Double> inputs,
        Map<String, Schedule> scheduledInputs,
        Map<String, Double> weekdayWeights,
        List<Walk> walks)
        implements ObservationContext {
    @Override
    public double size(int part) {
        return initial.size(part);
    }

    @Override
    public double input(String name, int day) {
        Double value = inputs.get(name);
        return value != null ? value : requireNonNull(scheduledInputs.get(name)).on(day)[0];
    }

    ScenarioNumbers withWeekday(String address, double weight) {
        return new ScenarioNumbers(
                parameters, local, initial, inputs, scheduledInputs, with(weekdayWeights, address, weight), walks);
    }

    /** Returns numbers with another walk in a place of their list. */
    public ScenarioNumbers withWalk(int place, Walk walk) {
        List<Walk> changed = new ArrayList<>(walks);
        changed.set(place, walk);
        return new ScenarioNumbers(
                parameters,
                local,
                initial,
                inputs,
                scheduledInputs,
                weekdayWeights,
                Collections.unmodifiableList(changed));
    }

    public List<String> inputNames() {
        return Stream.concat(inputs.keySet().stream(), scheduledInputs.keySet().stream())
                .toList();
    }

    /** Returns an input of either kind as a schedule, or reports that there is none. */
    public static Schedule input(String name, Map<String, Double> fixed, Map<String, Schedule> scheduled, Location at) {
        Double value = fixed.get(name);
        Schedule schedule = value == null ? scheduled.get(name) : Schedule.constant(value, 1);
        if (schedule == null) {
            List<String> names = Stream.concat(fixed.keySet().stream(), scheduled.keySet().stream())
                    .toList();
            throw new InputException(
                    at,
                    "the scenario has no input " + Wording.quote(name),
                    names.isEmpty()
                            ? "Add it to the scenario: inputs: {" + name + ": 0.5}"
                            : Suggestion.among(name, names));
        }
        return schedule;
    }

    public Schedule input(String name, Location at) {
        return input(name, inputs, scheduledInputs, at);
    }

    ScenarioNumbers withParameters(List<Schedule> changed) {
        return new ScenarioNumbers(
                Collections.unmodifiableList(changed), local, initial, inputs, scheduledInputs, weekdayWeights, walks);
    }

    /** Returns a parameter's schedule in a region, or the scenario's own for {@link Regions#ALL}. */
    public Schedule parameter(int parameter, int region) {
        Schedule own = region == Regions.ALL ? null : local.schedules().get(new LocalParameters.Key(region, parameter));
        return own == null ? parameters.get(parameter) : own.over(parameters.get(parameter));
    }

    ScenarioNumbers withLocal(LocalParameters changed) {
        return new ScenarioNumbers(parameters, changed, initial, inputs, scheduledInputs, weekdayWeights, walks);
    }

    ScenarioNumbers withInitial(InitialState changed) {
        return new ScenarioNumbers(parameters, local, changed, inputs, scheduledInputs, weekdayWeights, walks);
    }

    ScenarioNumbers withInput(String name, double value) {
        return new ScenarioNumbers(
                parameters,
                local,
                initial,
                with(inputs, name, value),
                without(scheduledInputs, name),
                weekdayWeights,
                walks);
    }

    ScenarioNumbers withInput(String name, Schedule schedule) {
        return new ScenarioNumbers(
                parameters,
                local,
                initial,
                without(inputs, name),
                with(scheduledInputs, name, schedule),
                weekdayWeights,
                walks);
    }

    private static <T> Map<String, T> with(Map<String, T> values, String name, T value) {
        Map<String, T> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return Collections.unmodifiableMap(changed);
    }

    private static <T> Map<String, T> without(Map<String, T> values, String name) {
        if (!values.containsKey(name)) {
            return values;
        }
        Map<String, T> changed = new LinkedHashMap<>(values);
        changed.remove(name);
        return Collections.unmodifiableMap(changed);
    }
}
