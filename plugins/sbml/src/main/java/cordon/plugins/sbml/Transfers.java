package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns reactions and rate rules into flows that never run backwards. */
final class Transfers {
    private final SbmlModel model;
    private final Signs signs;

    private Transfers(SbmlModel model, Signs signs) {
        this.model = model;
        this.signs = signs;
    }

    static List<Transfer> of(SbmlModel model, Set<String> needed, Events events) {
        Transfers maker = new Transfers(model, new Signs(model, events));
        return Stream.concat(
                        Changes.ofReactions(model).stream()
                                .flatMap(reaction -> maker.ofReaction(reaction).stream())
                                .flatMap(maker::forwards),
                        maker.ofRateRules(needed).stream())
                .toList();
    }

    /** What is used up goes to what is made, as far as that goes. The rest departs or arrives. */
    private List<Transfer> ofReaction(Changes reaction) {
        List<Transfer> transfers = new ArrayList<>();
        Map<String, Double> left = new LinkedHashMap<>();
        reaction.stoichiometry().forEach((id, amount) -> {
            if (amount.names().isEmpty()) {
                left.put(id, model.initial(amount));
            } else {
                transfers.add(new Transfer(null, id, amount.times(reaction.rate())));
            }
        });
        for (Map.Entry<String, Double> used : left.entrySet()) {
            for (Map.Entry<String, Double> made : left.entrySet().stream()
                    .sorted(Comparator.comparing(gain -> isTally(gain.getKey())))
                    .toList()) {
                double amount = Math.min(-used.getValue(), made.getValue());
                if (amount > 0) {
                    transfers.add(new Transfer(
                            used.getKey(), made.getKey(), reaction.rate().times(Formula.of(amount))));
                    used.setValue(used.getValue() + amount);
                    made.setValue(made.getValue() - amount);
                }
            }
        }
        left.forEach((id, amount) -> transfers.add(new Transfer(
                amount < 0 ? id : null, amount < 0 ? null : id, reaction.rate().times(Formula.of(Math.abs(amount))))));
        return transfers;
    }

    private boolean isTally(String id) {
        return model.reactions.stream()
                .flatMap(reaction -> reaction.list("listOfReactants").stream())
                .noneMatch(part -> part.get("species").equals(id));
    }

    /** Returns one flow, or two that run against each other if its total can be negative. */
    private Stream<Transfer> forwards(Transfer transfer) {
        Formula total = transfer.total();
        if (total.equals(Formula.of(0)) || signs.isNeverNegative(total)) {
            return Stream.of(transfer).filter(flow -> !total.equals(Formula.of(0)));
        }
        Map<Boolean, List<Formula>> terms =
                expanded(total).stream().collect(Collectors.partitioningBy(signs::isNeverNegative));
        Formula back = Formula.sum(
                requireNonNull(terms.get(false)).stream().map(Formula::negated).toList());
        boolean plain = signs.isNeverNegative(back);
        return Stream.of(
                        new Transfer(
                                transfer.from(),
                                transfer.to(),
                                plain
                                        ? Formula.sum(requireNonNull(terms.get(true)))
                                        : Formula.call("max", Formula.of(0), total)),
                        transfer.reversed(plain ? back : Formula.call("max", Formula.of(0), total.negated())))
                .filter(flow -> !flow.total().equals(Formula.of(0)));
    }

    /** Returns the terms of a formula, with a difference of changing things or a sum of rates multiplied out. */
    private List<Formula> expanded(Formula formula) {
        List<Formula> terms = new ArrayList<>();
        for (Formula term : formula.terms()) {
            Formula.Product product = term.asProduct();
            List<Formula> sums = product.above().stream()
                    .filter(factor -> factor instanceof Formula.Sum
                            && (product.above().size() == 1
                                    || factor.terms().stream().anyMatch(model::isConstant)
                                            == factor.terms().stream().allMatch(signs::isNeverNegative)
                                    || !(model.isConstant(factor) || signs.isNeverNegative(factor))))
                    .toList();
            if (sums.size() != 1) {
                terms.add(term);
                continue;
            }
            List<Formula> rest = new ArrayList<>(product.above());
            rest.remove(sums.get(0));
            sums.get(0)
                    .terms()
                    .forEach(part -> terms.addAll(
                            part.asProduct().above().stream().anyMatch(Formula.Sum.class::isInstance) && rest.isEmpty()
                                    ? expanded(Formula.product(product.coefficient(), List.of(part), product.below()))
                                    : List.of(part.times(
                                            Formula.product(product.coefficient(), rest, product.below())))));
        }
        return terms;
    }

    /** A term that one rule subtracts and others add is a flow between them. */
    private List<Transfer> ofRateRules(Set<String> needed) {
        List<Transfer> sides = model.ids().stream()
                .filter(needed::contains)
                .flatMap(id -> model.rule(id, "rateRule").stream())
                .flatMap(this::terms)
                .toList();
        List<Transfer> losses = sides.stream().filter(side -> side.to() == null).toList();
        // A tally gains what a compartment does, and must not take its place.
        List<Transfer> gains = sides.stream()
                .filter(side -> side.from() == null)
                .sorted(Comparator.comparing(
                        gain -> losses.stream().noneMatch(loss -> Objects.equals(loss.from(), gain.to()))))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Transfer> transfers = new ArrayList<>();
        List<Transfer> unmatched = new ArrayList<>();
        for (Transfer loss : losses) {
            Set<Formula> changing = changingFactors(loss);
            List<Transfer> alike = gains.stream()
                    .filter(gain -> !Objects.equals(gain.to(), loss.from())
                            && changingFactors(gain).equals(changing)
                            && !changing.isEmpty())
                    .toList();
            List<Transfer> takers = Stream.concat(alike.stream().map(List::of), Stream.of(alike))
                    .filter(some -> addUpTo(some, loss.total()))
                    .findFirst()
                    .orElse(List.of());
            if (takers.isEmpty()) {
                unmatched.add(loss);
            } else {
                join(loss, takers, gains, transfers);
            }
        }
        // A loss that is written as one rate may hold a gain, and a rest that departs.
        for (Transfer loss : unmatched) {
            Formula rest = loss.total();
            for (Transfer gain : List.copyOf(gains)) {
                Formula less = coefficient(rest).minus(coefficient(gain.total()));
                if (!Objects.equals(gain.to(), loss.from())
                        && !changingFactors(loss).isEmpty()
                        && changingPart(gain.total()).equals(changingPart(loss.total()))
                        && signs.isNeverNegative(less)) {
                    join(loss, List.of(gain), gains, transfers);
                    rest = less.times(changingPart(rest));
                }
            }
            transfers.add(new Transfer(loss.from(), null, rest));
        }
        transfers.addAll(gains);
        return transfers;
    }

    private static void join(Transfer loss, List<Transfer> takers, List<Transfer> gains, List<Transfer> transfers) {
        takers.forEach(gain -> {
            gains.remove(gain);
            transfers.add(new Transfer(loss.from(), gain.to(), gain.total()));
        });
    }

    private Formula coefficient(Formula total) {
        return factors(total, true).times(Formula.of(total.asProduct().coefficient()));
    }

    private Formula changingPart(Formula total) {
        return factors(total, false);
    }

    private Formula factors(Formula total, boolean constant) {
        Formula.Product product = total.asProduct();
        return Formula.product(
                1,
                product.above().stream()
                        .filter(factor -> model.isConstant(factor) == constant)
                        .toList(),
                product.below().stream()
                        .filter(factor -> model.isConstant(factor) == constant)
                        .toList());
    }

    private Stream<Transfer> terms(Element rule) {
        String id = rule.get("variable");
        if (!model.isConstant(model.volume(id))) {
            throw Refusal.of(rule, "is for a concentration in a compartment whose size changes");
        }
        return expanded(model.math(rule, rule).times(model.volume(id))).stream()
                .flatMap(term -> forwards(
                        term.asProduct().coefficient() < 0
                                ? new Transfer(id, null, term.negated())
                                : new Transfer(null, id, term)));
    }

    private Set<Formula> changingFactors(Transfer transfer) {
        return transfer.total().asProduct().operands().stream()
                .filter(factor -> !model.isConstant(factor))
                .collect(Collectors.toSet());
    }

    /** Returns whether some totals add up to another whatever the parameters are. Only plain products are compared, so three trials settle it. */
    private boolean addUpTo(List<Transfer> parts, Formula whole) {
        Formula sum = Formula.sum(parts.stream().map(Transfer::total).toList());
        Set<Formula> opaque =
                whole.parts().filter(Formula.Call.class::isInstance).collect(Collectors.toSet());
        Random random = new Random(1);
        return sum.parts()
                        .filter(Formula.Call.class::isInstance)
                        .collect(Collectors.toSet())
                        .equals(opaque)
                && IntStream.range(0, 3).allMatch(trial -> {
                    Map<Formula.Name, Double> values = new HashMap<>();
                    ToDoubleFunction<Formula.Name> any =
                            name -> values.computeIfAbsent(name, key -> 0.1 + random.nextDouble());
                    double wanted = whole.value(any);
                    return wanted != 0 && Math.abs(sum.value(any) - wanted) <= 1e-12 * Math.abs(wanted);
                });
    }
}
