package cordon.plugins.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Works out when the events that the time alone triggers fire, and what they set parameters to. */
final class Events {
    private static final int MOST_FIRINGS = 1000;
    private static final int MOST_CHANGES = 100;

    private record Event(Element element, Formula trigger, Map<String, Formula> assignments) {}

    private final SbmlModel model;
    private final List<Event> events;
    private final Map<String, NavigableMap<Double, Double>> changes = new HashMap<>();
    private int firings;

    /** Only the assignments to the symbols that are {@code needed} are made. */
    Events(SbmlModel model, List<Element> elements, Set<String> needed) {
        this.model = model;
        this.events = elements.stream().map(event -> read(event, needed)).toList();
        boolean[] held = new boolean[events.size()];
        for (int e = 0; e < held.length; e++) {
            held[e] = !trigger(events.get(e).element).isNot("initialValue");
        }
        for (double time = 0; time < Double.POSITIVE_INFINITY; time = nextCrossing(time)) {
            settle(time, 0, held);
            settle(time, 1, held);
        }
    }

    /** Returns the values that events give a symbol, by the time from which each holds. */
    NavigableMap<Double, Double> changesOf(String id) {
        return changes.getOrDefault(id, Collections.emptyNavigableMap());
    }

    static Element trigger(Element event) {
        return event.child("trigger").orElseThrow(() -> Refusal.invalid(event, "has no trigger"));
    }

    private Event read(Element event, Set<String> needed) {
        Formula trigger = model.writtenOut(model.math(trigger(event), event), event);
        refuseStates(event, trigger, "is triggered by");
        if (!isStepwise(trigger)) {
            throw Refusal.of(event, "has a trigger that does more with the time than compare it");
        }
        if (event.child("delay")
                .filter(delay -> delay.child("math").isPresent())
                .map(delay -> model.math(delay, event))
                .filter(delay -> !model.isConstant(delay) || model.initial(delay) != 0)
                .isPresent()) {
            throw Refusal.of(event, "has a delay");
        }
        Map<String, Formula> assignments = new LinkedHashMap<>();
        for (Element assignment : event.list("listOfEventAssignments")) {
            String id = assignment.get("variable");
            if (needed.contains(id)) {
                if (model.isState(id)
                        || model.definition(id).isPresent()
                        || model.symbol(id).name().equals("compartment")) {
                    throw Refusal.of(event, "makes " + model.symbol(id).title() + " jump");
                }
                Formula value = model.writtenOut(model.math(assignment, event).times(model.volume(id)), event);
                refuseStates(event, value, "sets \"" + id + "\" from");
                assignments.put(id, value);
            }
        }
        return new Event(event, trigger, assignments);
    }

    private void refuseStates(Element event, Formula formula, String verb) {
        for (Formula.Name name : formula.names()) {
            if (!name.equals(Formula.Name.TIME) && model.isState(name.id())) {
                throw Refusal.of(event, verb + " " + model.symbol(name.id()).title());
            }
        }
    }

    /** Returns whether the time comes into a formula only where one straight line is compared with another. */
    private static boolean isStepwise(Formula formula) {
        return !formula.equals(Formula.Name.TIME)
                && formula.operands().stream()
                        .allMatch(
                                part -> formula.isComparison() ? isLinear(part) || isStepwise(part) : isStepwise(part))
                && !(formula.isComparison()
                        && formula.operands().stream().anyMatch(Events::runs)
                        && !formula.operands().stream().allMatch(Events::isLinear));
    }

    private static boolean runs(Formula formula) {
        return !isStepwise(formula);
    }

    private static boolean isLinear(Formula formula) {
        List<Formula> timed = formula.operands().stream()
                .filter(part -> part.names().contains(Formula.Name.TIME))
                .toList();
        return timed.isEmpty()
                || (timed.stream().allMatch(Events::isLinear)
                        && (formula instanceof Formula.Sum
                                || (formula instanceof Formula.Product product
                                        && timed.size() == 1
                                        && product.above().contains(timed.get(0)))));
    }

    /** Returns the time at which the sides of a comparison are equal, or NaN if they are not two lines that cross. */
    private double crossing(Formula comparison) {
        if (!comparison.isComparison() || !comparison.operands().stream().allMatch(Events::isLinear)) {
            return Double.NaN;
        }
        double slope = slope(comparison);
        return slope == 0 ? Double.NaN : 0.0 - gap(comparison, 0) / slope;
    }

    private double slope(Formula comparison) {
        return slopeOf(comparison.operands().get(0))
                - slopeOf(comparison.operands().get(1));
    }

    private double slopeOf(Formula line) {
        return line.terms().stream()
                .mapToDouble(term -> value(term, 1) - value(term, 0))
                .sum();
    }

    private double gap(Formula comparison, double time) {
        return value(comparison.operands().get(0), time)
                - value(comparison.operands().get(1), time);
    }

    private double nextCrossing(double after) {
        return events.stream()
                .flatMap(event -> event.trigger.parts())
                .mapToDouble(this::crossing)
                .filter(time -> time > after)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a stepwise formula's value at a time, or with a side of 1 just after it. It goes by the crossings, so rounding cannot miss one. */
    private double step(Formula formula, double time, int side) {
        double crossing = crossing(formula);
        if (!Double.isNaN(crossing)) {
            return Formula.apply(
                    ((Formula.Call) formula).function(),
                    Math.signum(slope(formula)) * (time == crossing ? side : Math.signum(time - crossing)),
                    0);
        }
        if (!formula.names().contains(Formula.Name.TIME)
                || (formula.isComparison() && formula.operands().stream().allMatch(Events::isLinear))) {
            return value(formula, time);
        }
        List<Formula> parts = formula.operands().stream()
                .map(part -> Formula.of(step(part, time, side)))
                .toList();
        Formula known = formula instanceof Formula.Call call
                ? new Formula.Call(call.function(), parts)
                : formula instanceof Formula.Product product
                        ? new Formula.Product(
                                product.coefficient(),
                                parts.subList(0, product.above().size()),
                                parts.subList(product.above().size(), parts.size()))
                        : new Formula.Sum(parts);
        return value(known, time);
    }

    private double value(Formula formula, double time) {
        return formula.value(name -> name.equals(Formula.Name.TIME)
                ? time
                : changesOf(name.id()).isEmpty()
                        ? model.initial(name)
                        : changesOf(name.id()).lastEntry().getValue());
    }

    /** Fires the events whose triggers have turned true, and then those that this turns true. */
    private void settle(double time, int side, boolean[] held) {
        while (true) {
            List<Event> due = new ArrayList<>();
            for (int e = 0; e < held.length; e++) {
                boolean holds = step(events.get(e).trigger, time, side) != 0;
                if (holds && !held[e]) {
                    due.add(events.get(e));
                }
                held[e] = holds;
            }
            if (due.isEmpty()) {
                return;
            }
            fire(due, time);
        }
    }

    private void fire(List<Event> due, double time) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Event event : due) {
            for (Map.Entry<String, Formula> assignment : event.assignments.entrySet()) {
                double value = value(assignment.getValue(), time);
                Double rival = values.put(assignment.getKey(), value);
                if ((rival != null && rival != value)
                        || due.stream()
                                .anyMatch(other -> !other.equals(event) && waitsFor(other, assignment.getKey()))) {
                    throw Refusal.of(
                            event.element,
                            "fires together with another, so that \"" + assignment.getKey()
                                    + "\" depends on their order");
                }
                if (!Double.isFinite(value)) {
                    throw Refusal.invalid(
                            event.element, "gives \"" + assignment.getKey() + "\" a value that is not finite");
                }
                if (++firings > MOST_FIRINGS || changesOf(assignment.getKey()).size() >= MOST_CHANGES) {
                    throw Refusal.of(event.element, "repeats more than " + MOST_CHANGES + " times");
                }
            }
        }
        values.forEach((id, value) ->
                changes.computeIfAbsent(id, key -> new TreeMap<>()).put(time, value));
    }

    /** Returns whether it matters to an event that a symbol is set after it is triggered and before it acts. */
    private static boolean waitsFor(Event event, String id) {
        Formula.Name name = new Formula.Name(id);
        return (event.element.isNot("useValuesFromTriggerTime")
                        && event.assignments.values().stream()
                                .anyMatch(value -> value.names().contains(name)))
                || (trigger(event.element).isNot("persistent")
                        && event.trigger.names().contains(name));
    }
}
