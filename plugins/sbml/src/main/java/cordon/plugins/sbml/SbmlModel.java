package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The symbols of a model, and what each stands for. In its formulas, the name of a species is the amount, even where the file's is the concentration.
 * A formula is read only when it is asked for, so one that nothing depends on cannot stop an import.
 */
final class SbmlModel {
    private static final int MOST_SYMBOLS = 5000;

    final Element model;
    final List<Element> reactions;
    final Set<String> notes = new LinkedHashSet<>();

    private final Map<String, Element> functions = new HashMap<>();
    private final Map<String, Element> symbols = new LinkedHashMap<>();
    private final Map<String, Element> rules = new LinkedHashMap<>();
    private final Map<String, Element> initialAssignments = new HashMap<>();
    private final Set<String> reacting = new HashSet<>();
    private final Set<String> setByEvents = new HashSet<>();
    private final Map<String, Optional<Formula>> definitions = new HashMap<>();
    private final Map<String, Formula> writtenOut = new HashMap<>();
    private final Map<String, Double> initialValues = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    SbmlModel(Element root) {
        if (!root.get("level").matches("[23]")) {
            throw new Refusal(
                    root.line(), "this is SBML of level \"" + root.get("level") + "\"", "Cordon reads levels 2 and 3.");
        }
        this.model = root.child("model").orElseThrow(() -> Refusal.invalid(root, "has no model"));
        root.attributes().keySet().stream()
                .filter(name -> name.endsWith(":required") && root.is(name))
                .findFirst()
                .ifPresent(name -> {
                    throw Refusal.of(model, "needs the package " + name.replace(":required", ""));
                });
        this.reactions = model.list("listOfReactions");
        model.list("listOfFunctionDefinitions").forEach(function -> functions.put(function.id(), function));
        Stream.of("listOfCompartments", "listOfSpecies", "listOfParameters")
                .flatMap(list -> model.list(list).stream())
                .forEach(symbol -> declare(symbol.id(), symbol));
        reactions.forEach(this::declareReaction);
        for (Element rule : model.list("listOfRules")) {
            if (rule.name().equals("algebraicRule")) {
                throw Refusal.of(
                        rule,
                        "is an equation without a side that it sets, in "
                                + String.join(
                                        ", ",
                                        new LinkedHashSet<>(mentioned(rule).toList())));
            }
            assign(rules, rule, "variable");
        }
        model.list("listOfInitialAssignments").forEach(assignment -> assign(initialAssignments, assignment, "symbol"));
        model.list("listOfEvents")
                .forEach(event -> event.list("listOfEventAssignments")
                        .forEach(assignment -> setByEvents.add(assignment.get("variable"))));
    }

    private static Stream<String> mentioned(Element node) {
        return node.name().equals("ci")
                ? Stream.of(node.text())
                : node.children().stream().flatMap(SbmlModel::mentioned);
    }

    private void declare(String id, Element symbol) {
        if (!symbol.id().matches("[A-Za-z_]\\w*") || symbols.put(id, symbol) != null) {
            throw Refusal.invalid(symbol, "needs an id of its own, of letters, digits and underscores");
        }
        if (symbols.size() > MOST_SYMBOLS) {
            throw new Refusal(
                    symbol.line(),
                    String.format(
                            Locale.ROOT, "the model has more than %,d species, parameters and reactions", MOST_SYMBOLS),
                    "That is past Cordon's limit.");
        }
    }

    private void declareReaction(Element reaction) {
        declare(reaction.id(), reaction);
        if (reaction.is("fast")) {
            throw Refusal.of(reaction, "is fast, and so always at its equilibrium");
        }
        for (Element part : Stream.concat(
                        reaction.list("listOfReactants").stream(), reaction.list("listOfProducts").stream())
                .toList()) {
            Element species = symbol(part.get("species"), reaction);
            if (!species.name().equals("species")) {
                throw Refusal.invalid(reaction, "changes \"" + species.id() + "\", which is no species");
            }
            if (!species.is("boundaryCondition") && !species.is("constant")) {
                reacting.add(species.id());
            }
            if (!part.id().isEmpty()) {
                declare(part.id(), part);
            }
        }
        reaction.child("kineticLaw").stream()
                .flatMap(law -> Stream.concat(
                        law.list("listOfParameters").stream(), law.list("listOfLocalParameters").stream()))
                .forEach(local -> declare(reaction.id() + "." + local.id(), local));
    }

    private void assign(Map<String, Element> into, Element assignment, String attribute) {
        String id = symbol(assignment.get(attribute), assignment).id();
        if (into.put(id, assignment) != null || (attribute.equals("variable") && reacting.contains(id))) {
            throw Refusal.invalid(assignment, "sets what something else sets too");
        }
    }

    /** Returns the element that declares an id. That of a local parameter is its reaction's, a dot and its own. */
    Element symbol(String id, Element user) {
        Element symbol = symbols.get(id);
        if (symbol == null) {
            throw Refusal.invalid(user, "uses \"" + id + "\", which the model does not declare");
        }
        return symbol;
    }

    Element symbol(String id) {
        return symbol(id, model);
    }

    List<String> ids() {
        return List.copyOf(symbols.keySet());
    }

    Collection<Element> rules() {
        return rules.values();
    }

    boolean isSpecies(String id) {
        return symbol(id).name().equals("species");
    }

    /** Returns whether a symbol can hold people: it is a species, or no species changes and rate rules change parameters instead. */
    boolean canHoldPeople(String id) {
        return isSpecies(id)
                || (isState(id)
                        && reacting.isEmpty()
                        && rules.keySet().stream().noneMatch(other -> isSpecies(other) && isState(other)));
    }

    boolean reacts(String id) {
        return reacting.contains(id);
    }

    /** Returns whether reactions or a rate rule change it. */
    boolean isState(String id) {
        return reacts(id) || rule(id, "rateRule").isPresent();
    }

    boolean isSetByEvents(String id) {
        return setByEvents.contains(id);
    }

    Optional<Element> rule(String id, String kind) {
        return Optional.ofNullable(rules.get(id)).filter(rule -> rule.name().equals(kind));
    }

    /** Returns whether a formula keeps one value throughout. */
    boolean isConstant(Formula formula) {
        return writtenOut(formula, model).names().stream()
                .noneMatch(name -> name.equals(Formula.Name.TIME) || isState(name.id()) || isSetByEvents(name.id()));
    }

    /** Returns the formula in an element of {@code owner}, or in that itself. */
    Formula math(Element holder, Element owner) {
        return new MathReader(functions, owner, notes::add)
                .in(
                        holder,
                        id -> symbols.containsKey(owner.id() + "." + id)
                                        && holder.name().equals("kineticLaw")
                                ? new Formula.Name(owner.id() + "." + id)
                                : meaning(id, owner));
    }

    /** Returns what an id means in the file's formulas. */
    Formula meaning(String id, Element user) {
        Element symbol = symbol(id, user);
        boolean fixedSize = symbol.name().equals("compartment") && !rules.containsKey(id) && !isSetByEvents(id);
        return fixedSize ? Formula.of(initial(id)) : new Formula.Name(id).over(volume(id));
    }

    /** Returns what turns a value that the file's formulas give a symbol into its amount. */
    Formula volume(String id) {
        Element symbol = symbol(id);
        return !isSpecies(id)
                        || symbol.is("hasOnlySubstanceUnits")
                        || symbol(symbol.get("compartment"), symbol)
                                        .number("spatialDimensions")
                                        .orElse(3)
                                == 0
                ? Formula.of(1)
                : size(symbol);
    }

    private Formula size(Element species) {
        if (!symbol(species.get("compartment"), species).name().equals("compartment")) {
            throw Refusal.invalid(species, "is in something that is no compartment");
        }
        return meaning(species.get("compartment"), species);
    }

    Formula rate(Element reaction) {
        return math(
                reaction.child("kineticLaw")
                        .orElseThrow(() -> Refusal.of(reaction, "has no kinetic law, and so no rate")),
                reaction);
    }

    /** Returns the formula that gives a symbol's value at all times, if there is one. */
    Optional<Formula> definition(String id) {
        if (!definitions.containsKey(id)) {
            definitions.put(id, once("definition", id, () -> define(id)));
        }
        return requireNonNull(definitions.get(id));
    }

    private Optional<Formula> define(String id) {
        if (symbol(id).name().equals("reaction")) {
            return Optional.of(rate(symbol(id)));
        }
        return rule(id, "assignmentRule")
                .map(rule -> math(rule, rule).times(volume(id)))
                .or(() -> Optional.ofNullable(initialAssignments.get(id))
                        .filter(assignment -> !isState(id) && !isSetByEvents(id))
                        .map(assignment -> math(assignment, assignment).times(volume(id)))
                        .filter(formula -> !formula.names().isEmpty()
                                && formula.names().stream()
                                        .allMatch(name -> !name.equals(Formula.Name.TIME)
                                                && !rules.containsKey(name.id())
                                                && !symbol(name.id()).name().equals("reaction"))
                                && isConstant(formula)));
    }

    /** Returns a formula with its definitions in place of their names. */
    Formula writtenOut(Formula formula, Element owner) {
        return MathReader.limited(
                formula.replacing(name -> {
                    Optional<Formula> definition =
                            name.equals(Formula.Name.TIME) ? Optional.empty() : definition(name.id());
                    if (definition.isPresent() && !writtenOut.containsKey(name.id())) {
                        writtenOut.put(
                                name.id(),
                                once("writing", name.id(), () -> writtenOut(definition.get(), symbol(name.id()))));
                    }
                    return writtenOut.getOrDefault(name.id(), name);
                }),
                owner);
    }

    double initial(Formula formula) {
        return formula.value(name -> name.equals(Formula.Name.TIME) ? 0 : initial(name.id()));
    }

    /** Returns a symbol's value at time 0. For a species, that is its amount. */
    double initial(String id) {
        if (!initialValues.containsKey(id)) {
            double value = once("value", id, () -> findInitial(id, symbol(id)));
            if (!Double.isFinite(value)) {
                throw Refusal.invalid(symbol(id), "has no finite value at time 0");
            }
            initialValues.put(id, value);
        }
        return requireNonNull(initialValues.get(id));
    }

    private double findInitial(String id, Element symbol) {
        Element assignment = rule(id, "assignmentRule").orElse(initialAssignments.get(id));
        if (assignment != null) {
            return initial(math(assignment, assignment).times(volume(id)));
        }
        return switch (symbol.name()) {
            case "reaction" -> initial(rate(symbol));
            case "compartment" -> symbol.number("size").orElse(1);
            case "speciesReference" -> symbol.number("stoichiometry").orElse(1);
            case "species" ->
                symbol.number("initialAmount")
                        .orElseGet(
                                () -> symbol.number("initialConcentration").orElse(Double.NaN) * initial(size(symbol)));
            default -> symbol.number("value").orElse(Double.NaN);
        };
    }

    private <T> T once(String task, String id, Supplier<T> work) {
        if (!underWay.add(task + id) || underWay.size() > 100) {
            throw Refusal.invalid(symbol(id), "depends on itself, or on a chain of more than 100 others");
        }
        T result = work.get();
        underWay.remove(task + id);
        return result;
    }
}
