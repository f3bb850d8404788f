package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a model as a scenario. */
final class ScenarioText {
    private static final int DAYS = 100;

    private final SbmlModel model;
    private final Events events;
    private final List<String> states;
    private final List<String> series;
    private final List<Transfer> flows;
    private final Roles roles;
    private final Map<String, Formula> definitions = new LinkedHashMap<>();
    private final Set<String> parameters = new LinkedHashSet<>();
    private final Names names;
    private final FormulaWriter formulas;
    private final StringBuilder yaml = new StringBuilder();

    ScenarioText(SbmlModel model) {
        Dependencies dependencies = new Dependencies(model);
        this.model = model;
        this.events = new Events(model, dependencies.events, dependencies.needed);
        this.states = model.ids().stream()
                .filter(id -> dependencies.needed.contains(id) && model.isState(id))
                .toList();
        this.series = model.ids().stream()
                .filter(id ->
                        model.isSpecies(id) && model.rule(id, "assignmentRule").isPresent())
                .toList();
        this.flows = Transfers.of(model, dependencies.needed, events);
        if (flows.isEmpty()) {
            throw new Refusal(
                    model.model.line(),
                    model.model.title() + " has no species that a reaction or a rate rule changes",
                    "There is nothing to simulate.");
        }
        this.roles = new Roles(model, states, flows);
        flows.forEach(flow -> use(flow.total()));
        series.forEach(id -> use(model.definition(id).orElseThrow()));
        this.names = new Names(
                model,
                Stream.concat(states.stream(), series.stream()).toList(),
                Stream.concat(definitions.keySet().stream(), parameters.stream())
                        .toList());
        this.formulas = new FormulaWriter(name -> names.of(name.id()));
    }

    /** Notes the definitions and parameters that a formula needs, each after those that it needs in turn. */
    private void use(Formula formula) {
        Formula unused = model.writtenOut(formula, model.model);
        for (Formula.Name name : formula.names()) {
            String id = name.id();
            if (!name.equals(Formula.Name.TIME) && !model.isState(id) && !definitions.containsKey(id)) {
                model.definition(id)
                        .or(() -> switching(id))
                        .ifPresentOrElse(
                                definition -> {
                                    use(definition);
                                    definitions.put(id, definition);
                                },
                                () -> parameters.add(id));
            }
        }
    }

    /** Returns what events make of a parameter as a formula, unless a schedule of the scenario's days can say it. */
    private Optional<Formula> switching(String id) {
        NavigableMap<Double, Double> changes = events.changesOf(id);
        if (changes.keySet().stream().allMatch(time -> time == Math.rint(time) && time <= DAYS)) {
            return Optional.empty();
        }
        Formula later = Formula.of(changes.lastEntry().getValue());
        for (double time : changes.tailMap(0.0, false).descendingKeySet()) {
            Map.Entry<Double, Double> before = changes.lowerEntry(time);
            later = Formula.call(
                    "if",
                    Formula.call("<", Formula.Name.TIME, Formula.of(time)),
                    Formula.of(before == null ? model.initial(id) : before.getValue()),
                    later);
        }
        return Optional.of(later);
    }

    String write() {
        line("# One unit of the file's time is taken as a day. The compartments hold the amounts of its species.");
        String title = model.model.get("name").isEmpty() ? model.model.id() : model.model.get("name");
        if (!title.isEmpty()) {
            line("name: '" + title.replaceAll("[\\p{C}\\s\\p{Z}]+", " ").replace("'", "''") + "'");
        }
        writeModel();
        line("days: " + DAYS);
        section("initial", states, id -> FormulaWriter.number(Formula.tidy(initial(id))));
        section("parameters", model.ids().stream().filter(parameters::contains).toList(), this::value);
        double least = states.stream()
                .mapToDouble(this::initial)
                .filter(amount -> amount > 0)
                .min()
                .orElse(1e-6);
        line("solver: {rtol: 1e-9, atol: 1e" + (int) Math.max(-30, Math.min(0, Math.floor(Math.log10(least))) - 9)
                + "}");
        return yaml.toString();
    }

    private void writeModel() {
        line("model:");
        list("compartments", states);
        list("susceptible", roles.susceptible);
        list("infected", states.stream().filter(roles.infected::contains).toList());
        list("immune", roles.immune);
        list("not_counted", roles.notCounted);
        if (roles.notCounted.isEmpty() && roles.hasParts()) {
            line("  not_counted: []");
        }
        section("  define", definitions.keySet(), id -> formulas.write(requireNonNull(definitions.get(id))));
        section(
                "  series",
                series,
                id -> definitions.containsKey(id)
                        ? name(id)
                        : formulas.write(model.definition(id).orElseThrow()));
        line("  flows:");
        flows.forEach(flow -> line("    - {" + flow(flow) + "}"));
        model.notes.add(
                roles.transmissions.isEmpty()
                        ? "no flow is plainly a transmission. To count infections and use lockdowns, add transmission: true to those that are"
                        : "susceptible, " + (roles.infected.isEmpty() ? "" : "infected, ")
                                + (roles.notCounted.isEmpty() ? "" : "not_counted, ")
                                + "and transmission: true are proposed from the shape of the flows. Check them, since "
                                + (roles.infected.isEmpty() ? "" : "R0 and ") + "the count of infections rest on them");
    }

    private String flow(Transfer flow) {
        // Cordon takes a rate that is itself in proportion to its people for a slip.
        Optional<Formula> rate = flow.rate()
                .filter(each -> new Transfer(flow.from(), flow.to(), model.writtenOut(each, model.model))
                        .rate()
                        .isEmpty());
        String expression = formulas.write(rate.orElse(flow.total()));
        boolean inDoubt = roles.susceptible.contains(flow.from())
                && model.writtenOut(flow.total(), model.model).names().stream()
                        .anyMatch(name -> states.contains(name.id()) && !roles.susceptible.contains(name.id()));
        return Stream.of(
                        flow.from() == null ? "" : "from: " + name(flow.from()),
                        flow.to() == null ? "" : "to: " + name(flow.to()),
                        (rate.isPresent() ? "rate: " : "total: ")
                                + (expression.matches(".*,.*|(?i)null") ? '"' + expression + '"' : expression),
                        roles.transmissions.contains(flow)
                                ? "transmission: true"
                                : inDoubt ? "transmission: false" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private double initial(String id) {
        if (model.initial(id) < 0) {
            throw Refusal.of(model.symbol(id), "changes over time and is negative at first");
        }
        return model.initial(id);
    }

    private String value(String id) {
        NavigableMap<Double, Double> changes = events.changesOf(id);
        String first = FormulaWriter.number(changes.getOrDefault(0.0, model.initial(id)));
        NavigableMap<Double, Double> later = changes.tailMap(0.0, false);
        return later.isEmpty()
                ? first
                : later.entrySet().stream()
                        .map(change ->
                                FormulaWriter.number(change.getKey()) + ": " + FormulaWriter.number(change.getValue()))
                        .collect(Collectors.joining(", ", "{schedule: {start: " + first + ", ", "}}"));
    }

    private void list(String key, List<String> ids) {
        if (!ids.isEmpty()) {
            line(ids.stream().map(this::name).collect(Collectors.joining(", ", "  " + key + ": [", "]")));
        }
    }

    private void section(String key, Collection<String> ids, Function<String, String> value) {
        if (!ids.isEmpty()) {
            line(key + ":");
        }
        ids.forEach(id -> line(key.replaceFirst("\\S.*", "  ") + name(id) + ": " + value.apply(id)));
    }

    private String name(String id) {
        return names.of(id).equalsIgnoreCase("null") ? '"' + names.of(id) + '"' : names.of(id);
    }

    private void line(String text) {
        yaml.append(text).append('\n');
    }
}
