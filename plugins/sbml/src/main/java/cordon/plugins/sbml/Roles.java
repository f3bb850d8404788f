package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model's flows make plain of who is susceptible, who is infected, and which flows are transmissions. */
final class Roles {
    final Set<Transfer> transmissions = new HashSet<>();
    final Set<String> infected = new HashSet<>();
    final List<String> susceptible = new ArrayList<>();
    final List<String> immune = new ArrayList<>();
    final List<String> notCounted = new ArrayList<>();

    private final SbmlModel model;
    private final List<String> states;
    private final List<Transfer> flows;
    // For each flow that stops when some other compartments are empty, the fewest of those.
    private final Map<Transfer, Set<String>> drivers = new HashMap<>();

    Roles(SbmlModel model, List<String> states, List<Transfer> flows) {
        this.model = model;
        this.states = states;
        this.flows = flows;
        flows.forEach(flow -> needs(model.writtenOut(flow.total(), model.model), flow.from())
                .ifPresent(needed -> drivers.put(flow, needed)));
        findInfected();
        List<String> exposed = states.stream()
                .filter(state -> transmissions.stream().anyMatch(flow -> state.equals(flow.from())))
                .toList();
        if (exposed.isEmpty()) {
            infected.clear();
            states.stream()
                    .filter(state -> !model.canHoldPeople(state) && !state.equals(states.get(0)))
                    .forEach(notCounted::add);
            return;
        }
        Set<String> people =
                reached(exposed.stream().filter(this::seemsHuman).findFirst().orElse(exposed.get(0)), true);
        states.stream()
                .filter(state -> !people.contains(state)
                        && !isSummedWith(
                                state, exposed.stream().filter(people::contains).toList()))
                .forEach(notCounted::add);
        sort(exposed.stream().filter(people::contains).toList());
    }

    /** Returns whether some compartment has no chain of flows to the one that takes the rest of the population. */
    boolean hasParts() {
        return reached(susceptible.isEmpty() ? states.get(0) : susceptible.get(0), true)
                        .size()
                < states.size();
    }

    /** The infected are those that drive a flow between two others, and all who become or feed them unprompted. */
    private void findInfected() {
        flows.stream().filter(this::isContact).forEach(flow -> infected.addAll(requireNonNull(drivers.get(flow))));
        for (int before = 0; before < infected.size(); ) {
            before = infected.size();
            flows.stream()
                    .filter(flow -> infected.contains(flow.to()) && !isContact(flow))
                    .forEach(flow -> infected.addAll(
                            flow.from() == null ? drivers.getOrDefault(flow, Set.of()) : Set.of(flow.from())));
        }
        // A host that the disease spills over to, and that passes it on to no one.
        infected.addAll(flows.stream()
                .filter(flow ->
                        isContact(flow) && Collections.disjoint(reached(requireNonNull(flow.from()), true), infected))
                .map(flow -> requireNonNull(flow.to()))
                .toList());
        List<Transfer> infections = flows.stream()
                .filter(flow -> isContact(flow) && infected.contains(flow.to()) && !infected.contains(flow.from()))
                .toList();
        // The same contacts may also lead to quarantine, from which only the healthy come straight back.
        flows.stream()
                .filter(flow -> isContact(flow)
                        && infections.stream()
                                .anyMatch(known -> Objects.equals(known.from(), flow.from())
                                        && Objects.equals(drivers.get(known), drivers.get(flow))))
                .forEach(transmissions::add);
        transmissions.stream()
                .filter(flow -> flows.stream()
                                .noneMatch(back -> Objects.equals(back.from(), flow.to())
                                        && transmissions.stream()
                                                .anyMatch(any -> Objects.equals(any.from(), back.to())
                                                        || Objects.equals(any.from(), back.from())))
                        && transmissions.stream().noneMatch(any -> Objects.equals(any.from(), flow.to())))
                .forEach(flow -> infected.add(requireNonNull(flow.to())));
    }

    /** Returns whether some flow adds a compartment to a susceptible one, as the total of the people does. */
    private boolean isSummedWith(String state, List<String> exposed) {
        return flows.stream()
                .flatMap(flow -> model.writtenOut(flow.total(), model.model).parts())
                .anyMatch(part -> part.terms().contains(new Formula.Name(state))
                        && exposed.stream().map(Formula.Name::new).anyMatch(part.terms()::contains));
    }

    private boolean isContact(Transfer flow) {
        return flow.from() != null && flow.to() != null && drivers.containsKey(flow);
    }

    /** Tells those who have never been infected from the rest. R0 rests on that, so where it is in doubt, no one is called infected. */
    private void sort(List<String> exposed) {
        List<String> naive = exposed.stream()
                .filter(state -> !isEnteredByTheRecovered(state))
                .toList();
        String first = (naive.isEmpty() ? exposed : naive).get(0);
        susceptible.add(first);
        for (String state :
                exposed.stream().filter(other -> !other.equals(first)).toList()) {
            if (!naive.isEmpty() && !naive.contains(state)) {
                immune.add(state);
            } else if (!reached(first, false).contains(state)) {
                susceptible.add(state);
            } else if (model.initial(state) > 0) {
                infected.clear();
            }
        }
    }

    private boolean isEnteredByTheRecovered(String state) {
        return flows.stream().anyMatch(flow -> state.equals(flow.to()) && infected.contains(flow.from()));
    }

    private boolean seemsHuman(String state) {
        return Stream.of(
                        state,
                        model.symbol(state).get("name"),
                        model.symbol(state).get("compartment"))
                .anyMatch(name -> name.matches("(?i).*(human|people).*|.*_h|Sh"));
    }

    /** Returns where flows lead from a compartment, or with {@code eitherWay} all that they join it to. */
    private Set<String> reached(String start, boolean eitherWay) {
        Set<String> reached = new HashSet<>(Set.of(start));
        for (int before = 0; before < reached.size(); ) {
            before = reached.size();
            for (Transfer flow : flows) {
                if (flow.from() != null
                        && flow.to() != null
                        && (reached.contains(flow.from()) || (eitherWay && reached.contains(flow.to())))) {
                    reached.addAll(List.of(flow.from(), flow.to()));
                }
            }
        }
        return reached;
    }

    /** Returns the fewest compartments, other than one, without which a formula is 0. */
    private Optional<Set<String>> needs(Formula formula, @Nullable String other) {
        if (formula instanceof Formula.Name name) {
            return !name.equals(Formula.Name.TIME)
                            && model.isState(name.id())
                            && model.canHoldPeople(name.id())
                            && !name.id().equals(other)
                    ? Optional.of(Set.of(name.id()))
                    : Optional.empty();
        }
        if (formula instanceof Formula.Product product) {
            return product.above().stream()
                    .flatMap(factor -> needs(factor, other).stream())
                    .min(Comparator.comparingInt(Set::size));
        }
        List<Formula> parts = !(formula instanceof Formula.Call call)
                ? formula.terms()
                : switch (call.function()) {
                    case "if" -> call.arguments().subList(1, 3);
                    case "max" ->
                        call.arguments().get(1).asProduct().coefficient() > 0
                                ? call.arguments()
                                : List.of(Formula.of(1));
                    case "^", "sqrt" -> call.arguments().subList(0, 1);
                    default -> List.of(Formula.of(1));
                };
        List<Optional<Set<String>>> each = parts.stream()
                .filter(part -> !part.equals(Formula.of(0)))
                .map(part -> needs(part, other))
                .toList();
        return !each.isEmpty() && each.stream().allMatch(Optional::isPresent)
                ? Optional.of(
                        each.stream().flatMap(set -> set.orElseThrow().stream()).collect(Collectors.toSet()))
                : Optional.empty();
    }
}
