package cordon.plugins.sbml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds all that the species depend on, and notes what is left out because none does. */
final class Dependencies {
    final Set<String> needed = new LinkedHashSet<>();

    final List<Element> events = new ArrayList<>();

    private final SbmlModel model;
    private final Deque<String> waiting = new ArrayDeque<>();

    Dependencies(SbmlModel model) {
        this.model = model;
        model.ids().stream()
                .filter(id -> model.canHoldPeople(id)
                        && (model.isState(id)
                                || model.rule(id, "assignmentRule").isPresent()))
                .forEach(this::add);
        Changes.ofReactions(model).forEach(reaction -> {
            add(reaction.rate());
            reaction.stoichiometry().values().forEach(this::add);
        });
        while (!waiting.isEmpty()) {
            follow(waiting.remove());
        }
        List<Element> unused = Stream.of(
                        model.rules().stream().filter(rule -> !needed.contains(rule.get("variable"))),
                        model.model.list("listOfEvents").stream().filter(event -> !events.contains(event)),
                        model.model.list("listOfConstraints").stream())
                .flatMap(kind -> kind)
                .toList();
        unused.forEach(element -> model.notes.add(element.title() + " is left out, since no species depends on it"));
    }

    private void add(Formula formula) {
        formula.names().stream().filter(name -> !name.equals(Formula.Name.TIME)).forEach(name -> add(name.id()));
    }

    private void add(String id) {
        if (needed.add(id)) {
            waiting.add(id);
        }
    }

    private void follow(String id) {
        model.definition(id).ifPresent(this::add);
        model.rule(id, "rateRule").ifPresent(rule -> add(model.math(rule, rule).times(model.volume(id))));
        for (Element event : model.isSetByEvents(id) ? model.model.list("listOfEvents") : List.<Element>of()) {
            for (Element assignment : event.list("listOfEventAssignments")) {
                if (assignment.get("variable").equals(id)) {
                    add(model.math(assignment, event));
                    add(model.math(Events.trigger(event), event));
                    if (!events.contains(event)) {
                        events.add(event);
                    }
                }
            }
        }
    }
}
