package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.ExpressionParser;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Draws a model of the scenario's own: its compartments, its flows, and the parameters that their rates name. */
public record ModelEdits(Draft draft) {
    public static final String NAME = "Name";
    public static final String RATE = "Rate";
    public static final String TO = "To";

    /** The scenario that drawing begins with. */
    public static final String BLANK = """
            model:
              compartments: [S, I]  # the first takes everyone whom `initial` leaves
              infected: [I]
              flows: []
            days: 160
            population: 100_000

            initial:
              I: 10
            """;

    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.])[\\p{L}_][\\p{L}\\p{N}_]*");
    private static final List<String> FLOWS = List.of("model", "flows");

    /** What a compartment holds. */
    public enum Role {
        INFECTED("infected", "Infected people"),
        IMMUNE("immune", "Immune people"),
        SUSCEPTIBLE("susceptible", "People who were never infected"),
        NOT_COUNTED("not_counted", "The dead, or something other than people"),
        OTHER("", "Other people");

        private final String key;
        private final String title;

        Role(String key, String title) {
            this.key = key;
            this.title = title;
        }

        public String title() {
            return title;
        }

        public static Role of(String name, Description model) {
            return model.infected().contains(name)
                    ? INFECTED
                    : model.susceptibles().contains(name)
                            ? SUSCEPTIBLE
                            : model.immune().equals(Optional.of(name))
                                    ? IMMUNE
                                    : model.isCounted(name) ? OTHER : NOT_COUNTED;
        }

        /** Returns the role that textbooks give to a name. */
        public static Role usual(String name) {
            return name.matches("[RV]\\d*")
                    ? IMMUNE
                    : name.matches("[EIAPH]\\d*") ? INFECTED : name.matches("D\\d*") ? NOT_COUNTED : OTHER;
        }
    }

    /** Returns whether the model is written in the scenario itself. */
    public static boolean isDrawn(ScenarioFile file) {
        return file.yaml().get("model").orElse(null) instanceof Mapping;
    }

    /** Returns the rate that textbooks give to such a flow. An empty name is the outside. */
    public static String usualRate(Description model, String from, String to) {
        List<String> infected = model.infected();
        if (model.susceptibles().contains(from) && infected.contains(to)) {
            return "beta * force(" + (infected.contains("I") ? "I" : infected.get(infected.size() - 1)) + ")";
        }
        if (from.isEmpty() || to.isEmpty()) {
            return from.isEmpty() ? "mu * N" : "mu";
        }
        String name = !model.isCounted(to)
                ? "delta"
                : infected.contains(from)
                        ? infected.contains(to) ? "sigma" : "gamma"
                        : model.susceptibles().contains(to) ? "omega" : "nu";
        return model.parameters().stream().anyMatch(taken -> taken.name().equals(name))
                ? name + "_" + from + "_" + to
                : name;
    }

    /** Returns the compartments, parameters and definitions that an expression names. */
    static List<String> namesIn(String expression) {
        List<String> names = new ArrayList<>();
        ExpressionParser.parse(expression, (offset, length) -> Location.of(RATE), new ExpressionParser.Scope() {
            @Override
            public Expression resolve(String name, Location at) {
                names.add(name);
                return new Expression.Constant(0);
            }

            @Override
            public Expression force(Expression source) {
                return source;
            }
        });
        return names;
    }

    /** Writes out an installed model, or one in another file, so that it can be changed. */
    public void copy() {
        Scenario scenario = draft.scenario();
        Description model = scenario.description();
        List<String> names =
                model.compartments().stream().map(Compartment::name).toList();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("compartments", names);
        if (!model.susceptibles().equals(names.subList(0, 1))) {
            keys.put(
                    "susceptible",
                    Stream.concat(Stream.of(model.susceptible()), model.susceptibles().stream())
                            .distinct()
                            .toList());
        }
        keys.put("infected", model.infected());
        keys.put("immune", model.immune().stream().toList());
        keys.put(
                "not_counted",
                names.stream().filter(name -> !model.isCounted(name)).toList());
        keys.put("define", model.definitions());
        keys.put("series", model.series());
        keys.put("outcomes", model.outcomes());
        keys.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
        keys.put(
                "flows",
                ((ScenarioModel.Compartmental) scenario.model())
                        .flows().flows().stream()
                                .map(flow -> keysOf(flow.written()))
                                .toList());
        draft.edit(yaml -> yaml.withLines(List.of("model"), keys, 2));
        model.parameters().stream()
                .filter(parameter -> !draft.yaml().section("parameters").has(parameter.name()))
                .forEach(parameter -> draft.put("parameters", parameter.name(), parameter.defaultValue()));
        matchParameters();
    }

    /** Names a compartment and gives it a role. {@code old} is empty for a new one. */
    public void setCompartment(String old, String name, Role role) {
        Description model = draft.scenario().description();
        if (!WORD.matcher(name).matches()) {
            throw Draft.refusal(NAME, "A name begins with a letter, and has only letters, digits and _.");
        }
        if (!name.equals(old)
                && (listed("compartments").contains(name)
                        || draft.yaml().section("parameters").has(name))) {
            throw Draft.refusal(NAME, "The name " + name + " is taken.");
        }
        if (old.isEmpty()) {
            draft.edit(yaml -> yaml.appending(List.of("model", "compartments"), name));
        } else if (!old.equals(name)) {
            rename(old, name);
        }
        if (old.isEmpty() || role != Role.of(old, model)) {
            if (role == Role.SUSCEPTIBLE && listed(role.key).isEmpty()) {
                draft.edit(yaml -> yaml.appending(List.of("model", role.key), model.susceptible()));
            }
            unlist(name);
            if (role != Role.OTHER) {
                draft.edit(yaml -> yaml.appending(List.of("model", role.key), name));
            }
        }
    }

    /** Removes a compartment, with its flows and its people at first. */
    public void removeCompartment(String name) {
        if (name.equals(draft.scenario().description().susceptible())) {
            throw Draft.refusal(NAME, name + " holds the rest of the population, so it stays.");
        }
        List<Node> flows = draft.yaml().section("model").itemsAt("flows");
        for (int f = flows.size() - 1; f >= 0; f--) {
            Mapping flow = flows.get(f).mapping("a flow");
            if (Stream.of("from", "to")
                    .flatMap(end -> flow.get(end).stream())
                    .anyMatch(end -> end.inline().equals(name))) {
                dropFlow(f);
            }
        }
        if (expressions().anyMatch(expression -> namesIn(expression).contains(name))) {
            throw Draft.refusal(NAME, "The rate of another flow names " + name + ". Change that first.");
        }
        unlist(name);
        unlist("compartments", name);
        draft.prune(List.of("model", "outcomes", name), 1);
        Stream.of("initial", "stages").forEach(section -> draft.prune(List.of(section, name), 0));
        FitEdits.forget(draft, address -> Collections.indexOfSubList(address, List.of("initial", name)) == 0);
        matchParameters();
    }

    /** Sets the flow at a place, or adds one if that is -1. An empty name is the outside. */
    public void setFlow(int place, String from, String to, String rate, boolean perPerson) {
        if (from.equals(to)) {
            throw Draft.refusal(TO, "A flow leads somewhere else than it begins.");
        }
        Matcher source = Pattern.compile("force\\(\\s*(" + WORD + ")\\s*\\)").matcher(rate);
        if (source.find()
                && !listed("compartments").contains(source.group(1))
                && !draft.yaml().section("model").section("define").has(source.group(1))) {
            throw Draft.refusal(RATE, "There is no compartment " + source.group(1) + ".");
        }
        namesIn(rate);
        Map<String, Object> keys = keysOf(new Flow(
                from.isEmpty() ? null : from, to.isEmpty() ? null : to, rate.strip(), perPerson && !from.isEmpty()));
        if (place < 0) {
            draft.edit(yaml -> yaml.appending(FLOWS, keys));
        } else {
            List<String> path = pathOfFlow(place);
            keys.forEach((key, value) -> {
                if (!draft.node(WrittenValue.joined(path, key))
                        .map(Node::inline)
                        .equals(Optional.of(value))) {
                    draft.edit(yaml -> yaml.with(WrittenValue.joined(path, key), value));
                }
            });
            Stream.of("from", "to", "rate", "total")
                    .filter(key -> !keys.containsKey(key))
                    .forEach(key -> draft.edit(yaml -> yaml.removing(WrittenValue.joined(path, key))));
        }
        matchParameters();
    }

    public void removeFlow(int place) {
        dropFlow(place);
        matchParameters();
    }

    private void dropFlow(int place) {
        List<String> path = pathOfFlow(place);
        draft.edit(yaml -> path.equals(FLOWS) ? yaml.with(FLOWS, List.of()) : yaml.removing(path));
    }

    private List<String> pathOfFlow(int place) {
        return draft.node(FLOWS).orElse(null) instanceof Sequence
                ? WrittenValue.joined(FLOWS, Integer.toString(place + 1))
                : FLOWS;
    }

    private static Map<String, Object> keysOf(Flow flow) {
        Map<String, Object> keys = new LinkedHashMap<>();
        Optional.ofNullable(flow.from()).ifPresent(name -> keys.put("from", name));
        Optional.ofNullable(flow.to()).ifPresent(name -> keys.put("to", name));
        keys.put(flow.perPerson() ? "rate" : "total", flow.expression());
        Optional.ofNullable(flow.transmission()).ifPresent(is -> keys.put("transmission", is));
        return keys;
    }

    private void rename(String old, String name) {
        draft.file()
                .scripts()
                .forEach(script -> draft.write(Draft.pathOf(script), GroovyText.withSeries(script.text(), old, name)));
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            boolean names = value.section().equals("model")
                    ? !value.path().contains("outcomes")
                    : value.section().equals("observations") && value.key().equals("series");
            if (names && value.node() instanceof Scalar text) {
                String renamed = WORD.matcher(text.text())
                        .replaceAll(word ->
                                word.group().replaceFirst("^(new_|cum_|)" + Pattern.quote(old) + "$", "$1" + name));
                draft.edit(yaml -> renamed.equals(text.text()) ? yaml : yaml.with(value.path(), renamed));
            }
            if (value.isAddressed() && Set.of("initial", "stages").contains(value.section())) {
                draft.edit(yaml -> yaml.renaming(value.path(), value.keyWith(old, name)));
            }
        }
        Stream.of(List.of("initial", old), List.of("stages", old), List.of("model", "outcomes", old))
                .forEach(path -> draft.edit(yaml -> yaml.renaming(path, name)));
    }

    /** Gives each new name in the rates a value, and removes the parameters that no rate names any more. */
    private void matchParameters() {
        Mapping model = draft.yaml().section("model");
        List<String> named = expressions()
                .flatMap(expression -> namesIn(expression).stream())
                .distinct()
                .filter(name -> !listed("compartments").contains(name)
                        && !model.section("define").has(name)
                        && !model.section("series").has(name))
                .toList();
        Mapping given = draft.yaml().section("parameters");
        named.stream()
                .filter(name -> !given.has(name))
                .forEach(name -> draft.put(
                        "parameters",
                        name,
                        name.startsWith("beta") ? 0.3 : name.matches("mu|nu|omega|delta") ? 0.01 : 0.1));
        given.entries().stream()
                .map(Mapping.Entry::name)
                .filter(name -> !named.contains(name))
                .forEach(name -> {
                    ForecastEdits.removeWalk(draft, name);
                    draft.prune(List.of("parameters", name), 0);
                    FitEdits.forget(
                            draft, address -> Collections.indexOfSubList(address, List.of("parameters", name)) == 0);
                });
    }

    private Stream<String> expressions() {
        return WrittenValue.all(draft.yaml()).stream()
                .filter(value ->
                        value.path().size() > 2 && value.section().equals("model") && value.node() instanceof Scalar)
                .filter(value ->
                        Set.of("define", "series").contains(value.path().get(1))
                                || (value.path().get(1).equals("flows")
                                        && Set.of("rate", "total").contains(value.key())))
                .sorted(Comparator.comparingInt(value -> value.node().location().line()))
                .map(value -> value.node().inline());
    }

    private List<String> listed(String key) {
        return draft.yaml().section("model").itemsAt(key).stream()
                .map(Node::inline)
                .toList();
    }

    private void unlist(String name) {
        Stream.of(Role.values()).forEach(role -> unlist(role.key, name));
    }

    private void unlist(String key, String name) {
        List<String> names = listed(key);
        if (names.contains(name)) {
            draft.edit(yaml -> yaml.removing(
                    names.size() == 1
                            ? List.of("model", key)
                            : List.of("model", key, Integer.toString(names.indexOf(name) + 1))));
        }
    }
}
