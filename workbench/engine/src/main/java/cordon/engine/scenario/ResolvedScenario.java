package cordon.engine.scenario;

import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Groups;
import cordon.engine.model.ParsedFlow;
import cordon.engine.observation.Amount;
import cordon.engine.scenario.format.RegionsFormat;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Spells out a scenario with every value that was used. The result is itself a scenario that gives the same run. */
public final class ResolvedScenario {
    private ResolvedScenario() {}

    public static Map<String, Object> of(Scenario scenario) {
        Description model = scenario.description();
        Groups groups = scenario.groups();
        Mapping written = scenario.source().yaml();
        Map<String, Object> resolved = new LinkedHashMap<>();
        resolved.put("format", 1);
        resolved.put(
                "model",
                scenario.model() instanceof ScenarioModel.Compartmental own
                                && own.installed().isEmpty()
                        ? ownModel(own.flows())
                        : model.id());
        resolved.put("name", scenario.name());
        written.get("description").ifPresent(text -> resolved.put("description", plain(text)));
        scenario.calendar().date(0).ifPresent(start -> resolved.put("start", start.toString()));
        resolved.put("days", scenario.calendar().lastDay());
        resolved.put("run_up", scenario.calendar().runUp());
        written.get("as_of").ifPresent(day -> resolved.put("as_of", plain(day)));
        if (!scenario.strata().hasRegions()
                || (written.has("population") && !groups.names().isEmpty())) {
            resolved.put("population", byGroup(groups, scenario.initial()::size));
        }
        if (scenario.strata().hasRegions()) {
            resolved.put("regions", regions(scenario));
        }
        if (scenario.model() instanceof ScenarioModel.Compartmental) {
            Contacts contacts = scenario.contacts();
            resolved.put(
                    "contacts",
                    contacts.settings().isEmpty()
                            ? rows(contacts.total(), groups.count())
                            : named(
                                    List.copyOf(contacts.settings().entrySet()),
                                    Map.Entry::getKey,
                                    setting -> rows(setting.getValue(), groups.count())));
        }
        resolved.put(
                "parameters",
                named(
                        model.parameters(),
                        Parameter::name,
                        parameter -> schedule(
                                scenario.numbers()
                                        .parameters()
                                        .get(model.parameters().indexOf(parameter)),
                                scenario)));
        putIfAny(resolved, "walks", named(scenario.numbers().walks(), Walk::name, ResolvedScenario::walk));
        resolved.put(
                "initial",
                named(
                        model.compartments(),
                        Compartment::name,
                        compartment -> byGroup(
                                groups,
                                g -> scenario.initial()
                                        .written(model.compartments().indexOf(compartment), g))));
        if (scenario.model() instanceof ScenarioModel.Compartmental own) {
            putIfAny(
                    resolved,
                    "stages",
                    named(
                            IntStream.range(0, model.compartments().size())
                                    .filter(c -> own.staged().states().stages(c).length > 1)
                                    .boxed()
                                    .toList(),
                            own.flows().compartments()::get,
                            c -> own.staged().states().stages(c).length));
            putIfAny(
                    resolved,
                    "between_groups",
                    own.ageing().within(groups.count()).moves().stream()
                            .map(move -> new TreeMap<>(Map.of(
                                    "from",
                                    groups.name(move.from()),
                                    "to",
                                    groups.name(move.to()),
                                    "rate",
                                    move.rate())))
                            .toList());
        }
        Map<String, Object> options =
                named(written.section("options").entries(), Mapping.Entry::name, entry -> plain(entry.value()));
        model.options().stream()
                .filter(option -> option.defaultValue().isPresent())
                .forEach(option -> options.put(option.name(), scenario.options().value(option)));
        resolved.put("options", options);
        resolved.putAll(scenario.method().resolved());
        resolved.put("replicates", scenario.replicates());
        resolved.put("seed", scenario.seed());
        Map<String, Object> inputs = new LinkedHashMap<>(scenario.inputs());
        scenario.numbers()
                .scheduledInputs()
                .forEach((name, schedule) -> inputs.put(name, schedule(schedule, scenario)));
        resolved.put("inputs", inputs);
        resolved.put(
                "scripts",
                written.itemsAt("scripts").stream().map(ResolvedScenario::plain).toList());
        if (scenario.variant().equals(Scenario.BASELINE)) {
            resolved.put(
                    "observations",
                    written.itemsAt("observations").stream()
                            .map(ResolvedScenario::plain)
                            .toList());
        }
        return resolved;
    }

    /** The tables of regions stay as they are named, since they can be far larger than all else. */
    private static Map<String, Object> regions(Scenario scenario) {
        Mapping written = scenario.source().yaml().section("regions");
        Map<String, Object> regions =
                named(written.without("local").entries(), Mapping.Entry::name, entry -> plain(entry.value()));
        regions.putIfAbsent("time_away", RegionsFormat.USUAL_TIME_AWAY);
        Map<String, Map<String, Object>> local = new LinkedHashMap<>();
        IntFunction<Map<String, Object>> of =
                region -> local.computeIfAbsent(scenario.regions().name(region), name -> new LinkedHashMap<>());
        Description model = scenario.description();
        scenario.numbers()
                .local()
                .schedules()
                .keySet()
                .forEach(key -> of.apply(key.region())
                        .put(
                                model.parameters().get(key.parameter()).name(),
                                schedule(scenario.numbers().parameter(key.parameter(), key.region()), scenario)));
        scenario.initial()
                .local()
                .keySet()
                .forEach(key -> of.apply(key.region())
                        .put(
                                "initial."
                                        + model.compartments()
                                                .get(key.compartment())
                                                .name(),
                                byGroup(
                                        scenario.groups(),
                                        g -> scenario.initial()
                                                .count(
                                                        key.compartment(),
                                                        scenario.strata().part(key.region(), g)))));
        putIfAny(regions, "local", local);
        return regions;
    }

    private static void putIfAny(Map<String, Object> into, String key, Object items) {
        if (!items.equals(List.of()) && !items.equals(Map.of())) {
            into.put(key, items);
        }
    }

    private static Map<String, Object> walk(Walk walk) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("every", walk.every());
        for (Amount amount : List.of(walk.sd(), walk.memory())) {
            keys.put(amount.key(), amount.input() == null ? amount.number() : "inputs." + amount.input());
        }
        putIfAny(keys, "values", Arrays.stream(walk.values()).boxed().toList());
        return keys;
    }

    private static Map<String, Object> ownModel(FlowSystem system) {
        Map<String, Object> model = new LinkedHashMap<>();
        model.put("compartments", system.compartments());
        List<String> susceptibles = system.description().susceptibles();
        model.put("susceptible", susceptibles.size() == 1 ? susceptibles.get(0) : susceptibles);
        model.put("infected", system.description().infected());
        system.description().immune().ifPresent(immune -> model.put("immune", immune));
        model.put("outcomes", system.description().outcomes());
        putIfAny(
                model,
                "not_counted",
                system.compartments().stream()
                        .filter(name -> !system.description().isCounted(name))
                        .toList());
        putIfAny(model, "define", system.description().definitions());
        putIfAny(model, "series", system.description().series());
        model.put(
                "flows",
                system.flows().stream()
                        .map(ParsedFlow::written)
                        .map(flow -> {
                            Map<String, Object> keys = new LinkedHashMap<>();
                            Optional.ofNullable(flow.from()).ifPresent(from -> keys.put("from", from));
                            Optional.ofNullable(flow.to()).ifPresent(to -> keys.put("to", to));
                            keys.put(flow.perPerson() ? "rate" : "total", flow.expression());
                            Optional.ofNullable(flow.transmission()).ifPresent(is -> keys.put("transmission", is));
                            return keys;
                        })
                        .toList());
        return model;
    }

    /** Returns a parameter as a scenario would spell it, with an R0 wherever it asks for one. */
    public static Object asWritten(Schedule schedule, Scenario scenario) {
        return spell(
                schedule,
                scenario,
                day -> schedule.r0On(day).isPresent()
                        ? Map.of(ParameterPart.R0, schedule.r0On(day).getAsDouble())
                        : period(schedule.on(day), scenario));
    }

    private static Object schedule(Schedule schedule, Scenario scenario) {
        return spell(schedule, scenario, day -> period(schedule.on(day), scenario));
    }

    private static Object period(double[] byGroup, Scenario scenario) {
        return Arrays.stream(byGroup).allMatch(value -> value == byGroup[0])
                ? byGroup[0]
                : byGroup(scenario.groups(), g -> byGroup[g]);
    }

    private static Object spell(Schedule schedule, Scenario scenario, Function<Integer, Object> values) {
        if (schedule.days().size() == 1) {
            return values.apply(Schedule.START);
        }
        return Map.of("schedule", named(schedule.days(), day -> key(day, scenario.calendar()), values));
    }

    /** Returns the key of the period of a schedule that begins on a day. */
    public static String key(int day, Calendar calendar) {
        return day == Schedule.START ? "start" : calendar.spell(day);
    }

    /** Returns a number for each group by name, or the one number if there are no groups. */
    public static Object byGroup(Groups groups, IntToDoubleFunction value) {
        return groups.names().isEmpty()
                ? value.applyAsDouble(0)
                : named(IntStream.range(0, groups.count()).boxed().toList(), groups::name, value::applyAsDouble);
    }

    private static List<List<Double>> rows(double[] matrix, int size) {
        return IntStream.range(0, size)
                .mapToObj(row -> Arrays.stream(matrix, row * size, (row + 1) * size)
                        .boxed()
                        .toList())
                .toList();
    }

    /** Returns a part of a scenario as maps, lists, numbers and texts. */
    public static Object plain(Node node) {
        if (node instanceof Scalar scalar) {
            return !scalar.quoted() && scalar.text().matches("-?(0|[1-9]\\d*)(\\.\\d+)?")
                    ? new BigDecimal(scalar.text())
                    : scalar.text();
        }
        return node instanceof Mapping mapping
                ? named(mapping.entries(), Mapping.Entry::name, entry -> plain(entry.value()))
                : node.items().stream().map(ResolvedScenario::plain).toList();
    }

    private static <T> Map<String, Object> named(List<T> items, Function<T, String> name, Function<T, Object> value) {
        Map<String, Object> map = new LinkedHashMap<>();
        items.forEach(item -> map.put(name.apply(item), value.apply(item)));
        return map;
    }
}
