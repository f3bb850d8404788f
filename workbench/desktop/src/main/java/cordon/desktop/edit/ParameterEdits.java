package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.model.Groups;
import cordon.engine.scenario.BasicReproduction;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changes the form in which a parameter is written: as an R0, as a schedule, or by group. */
public final class ParameterEdits {
    public static final String DAY = "From";
    public static final String VALUE = "Value";

    private final Draft draft;
    private final Scenario scenario;
    private final String name;
    private final Schedule schedule;
    private final List<String> path;

    public ParameterEdits(Draft draft, String name) {
        this.draft = draft;
        this.scenario = draft.scenario();
        this.name = name;
        this.schedule = schedule(scenario, name);
        this.path = List.of("parameters", name);
    }

    public static Schedule schedule(Scenario scenario, String name) {
        return scenario.numbers()
                .parameters()
                .get(ParameterPart.indexOf(name, scenario.description(), Location.of(name)));
    }

    /** Returns the parameter that sets the level of transmission, if the model's equations have an R0. */
    public static Optional<String> transmission(Scenario scenario) {
        Description model = scenario.description();
        if (!(scenario.model() instanceof ScenarioModel.Compartmental own)
                || model.infected().isEmpty()) {
            return Optional.empty();
        }
        List<String> names = model.parameters().stream().map(Parameter::name).toList();
        return model.transmission()
                .or(() -> own.flows().flows().stream()
                        .filter(flow -> flow.transmission())
                        .flatMap(flow -> ModelEdits.namesIn(flow.written().expression()).stream())
                        .filter(names::contains)
                        .findFirst());
    }

    /** Returns whether a parameter is the rate at which people leave a compartment, and so one over a duration. */
    public static boolean isRate(Scenario scenario, Parameter parameter) {
        return scenario.model() instanceof ScenarioModel.Compartmental own
                ? own.flows().flows().stream()
                        .anyMatch(flow -> flow.written().perPerson()
                                && !flow.transmission()
                                && (flow.written().expression().strip().equals(parameter.name())
                                        || (parameter.unit().equals("per day")
                                                && ModelEdits.namesIn(
                                                                flow.written().expression())
                                                        .contains(parameter.name()))))
                : parameter.unit().equals("per day")
                        && !scenario.description().transmission().equals(Optional.of(parameter.name()));
    }

    /** Returns whether a parameter has one number, for all days and all groups. */
    public static boolean isSingle(Schedule schedule) {
        return schedule.days().size() == 1
                && schedule.times().isEmpty()
                && schedule.values().distinct().count() == 1;
    }

    /** Writes the value of the first day, and its mean over the people, in place of an R0, a schedule or groups. */
    public void asOneNumber() {
        double[] values = schedule.on(Schedule.START);
        double mean = IntStream.range(0, values.length)
                        .mapToDouble(g -> values[g] * scenario.initial().size(g))
                        .sum()
                / scenario.initial().size(Groups.ALL);
        draft.put("parameters", name, TypedNumber.rounded(mean, 6));
        FitEdits.forget(
                draft, address -> address.size() > 2 && address.subList(0, 2).equals(path));
    }

    /** Returns the R0 of a scenario, if it has one above 0. */
    static Optional<Double> r0(Scenario scenario) {
        return new BasicReproduction(scenario)
                .value().stream()
                        .boxed()
                        .filter(r0 -> r0 > 0 && Double.isFinite(r0))
                        .findFirst();
    }

    /** Writes the R0 that the value gives now in its place. */
    public void asR0() {
        asR0(TypedNumber.rounded(r0(scenario).orElse(2.0), 4));
    }

    public void asR0(double r0) {
        Optional<Double> now = r0(scenario);
        for (Scenario variant : draft.file().variants()) {
            boolean ownValue = draft.file().changes(variant).stream()
                    .anyMatch(change ->
                            Collections.indexOfSubList(change.address().segments(), path) == 0);
            if (!schedule.asksForR0() && !ownValue && Math.abs(r0(variant).orElse(0.0) - now.orElse(0.0)) > 1e-6) {
                throw Draft.refusal(
                        name,
                        "The variant " + Wording.quote(variant.variant()) + " has another R0. Given as an R0, " + name
                                + " would be worked out to cancel that.");
            }
        }
        if (!schedule.asksForR0()) {
            now.ifPresent(given -> new Rescaling(draft, name, given / schedule.on(Schedule.START)[0])
                    .apply(value -> value.path().get(0).equals("fit")));
            Stream.of(name, "parameters." + name).forEach(address -> FitEdits.rename(draft, address, name + ".R0"));
        }
        draft.put("parameters", name, Map.of(ParameterPart.R0, r0));
    }

    public void byGroup() {
        if (schedule.asksForR0()) {
            FitEdits.forget(
                    draft,
                    address -> address.size() > 2 && address.subList(0, 2).equals(path));
        }
        Function<Integer, Object> values =
                day -> ResolvedScenario.byGroup(scenario.groups(), g -> TypedNumber.rounded(schedule.on(day)[g], 10));
        if (schedule.days().size() == 1) {
            draft.put("parameters", name, values.apply(Schedule.START));
        } else {
            periods()
                    .forEach((day, key) -> draft.edit(
                            yaml -> yaml.with(List.of("parameters", name, "schedule", key), values.apply(day))));
        }
    }

    /** Adds a period to the schedule. Its value is an R0 if that of the first day is. */
    public void changeFrom(String day, String value) {
        int from = TypedDay.in(DAY, day, scenario.calendar());
        if (from <= scenario.calendar().firstDay() || from > scenario.calendar().lastDay()) {
            throw Draft.refusal(
                    DAY,
                    "A change comes after the first day, and by "
                            + scenario.calendar().describe(scenario.calendar().lastDay()) + ".");
        }
        double number = TypedNumber.in(VALUE, value);
        Object written = schedule.r0On(Schedule.START).isPresent() ? Map.of(ParameterPart.R0, number) : number;
        if (periods().isEmpty()) {
            Object first = draft.node(path).<Object>map(node -> node).orElse(schedule.on(Schedule.START)[0]);
            draft.put("parameters", name, Map.of("schedule", Map.of("start", first)));
            FitEdits.rename(draft, name + ".R0", name + ".start.R0");
            FitEdits.rename(draft, name, name + ".start");
        }
        String key = periods().getOrDefault(from, ResolvedScenario.key(from, scenario.calendar()));
        draft.edit(yaml -> yaml.with(List.of("parameters", name, "schedule", key), written));
    }

    public void removeChange(int day) {
        Optional.ofNullable(periods().get(day)).ifPresent(key -> {
            draft.edit(yaml -> yaml.removing(List.of("parameters", name, "schedule", key)));
            FitEdits.forget(
                    draft,
                    address -> address.size() > 2 && address.subList(0, 2).equals(path) && address.contains(key));
        });
    }

    /** Returns the key of each period that is written, by its day. */
    private Map<Integer, String> periods() {
        Map<Integer, String> keys = new TreeMap<>();
        if (draft.node(WrittenValue.joined(path, "schedule")).orElse(null) instanceof Mapping written) {
            written.entries()
                    .forEach(entry -> keys.put(
                            entry.name().equals("start")
                                    ? Schedule.START
                                    : scenario.calendar().day(entry.key(), "a day"),
                            entry.name()));
        }
        return keys;
    }

    /** Returns the rates that have many digits because they are one over a round number of days. */
    public static Set<String> likelyDurations(Scenario scenario) {
        return scenario.description().parameters().stream()
                .filter(parameter -> isRate(scenario, parameter))
                .map(Parameter::name)
                .filter(name -> {
                    double rate = schedule(scenario, name).on(Schedule.START)[0];
                    return rate > 0
                            && !schedule(scenario, name).asksForR0()
                            && TypedNumber.rounded(rate, 6) != rate
                            && Math.abs(TypedNumber.rounded(1 / rate, 3) * rate - 1) < 1e-9;
                })
                .collect(Collectors.toUnmodifiableSet());
    }
}
