package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Ageing;
import cordon.engine.model.CompartmentRoles;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Groups;
import cordon.engine.model.NextGenerationMatrix;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.Strata;
import cordon.engine.model.expression.Expression;
import cordon.engine.scenario.InitialState;
import cordon.sdk.Description;
import cordon.sdk.Step;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Says where a model that the user has written may not mean what it seems to, and which key settles it. */
final class ModelReview {
    private final FlowSystem system;
    private final Description model;
    private final CompartmentRoles roles;
    private final Mapping written;
    private final Problems problems;

    ModelReview(FlowSystem system, Mapping written, Problems problems) {
        this.system = system;
        this.model = system.description();
        this.roles = new CompartmentRoles(system);
        this.written = written;
        this.problems = problems;
    }

    void ofFlows() {
        if (system.flows().isEmpty()) {
            // It is yet to be drawn.
            return;
        }
        system.flows().forEach(this::review);
        List<String> unlisted = roles.unlistedCarriers();
        if (!unlisted.isEmpty()) {
            throw new InputException(
                    written.at("infected"),
                    "\"infected\" lacks " + String.join(", ", unlisted)
                            + ", where people transmit or go on to do so, and R0 would be wrong",
                    "List every compartment that holds an infection, or leave \"infected\" out and do without R0.");
        }
        List<String> apart = roles.apartFromPeople();
        if (!apart.isEmpty() && !written.has("not_counted")) {
            problems.warn(
                    written.at("compartments"),
                    "no flow joins " + Wording.list(apart) + " to " + model.susceptible()
                            + ", yet what is there counts as people, in N and in the population",
                    "Add the flow, if one is missing. For mosquitoes, water or a tally, add not_counted: "
                            + YamlEditor.spell(apart) + ". If they are people, add not_counted: [].");
        }
        if (hasR0()
                && system.flows().stream()
                        .noneMatch(flow -> roles.isSusceptible(flow.from()) && roles.isInfected(flow.to()))) {
            problems.warn(
                    written.at(written.has("susceptible") ? "susceptible" : "compartments"),
                    "R0 is taken with everyone in " + Wording.list(model.susceptibles())
                            + ", and no flow leads from there to the infected",
                    "Name the compartments of those who have never been infected, as in susceptible: [S].");
        }
    }

    /** Warns of people who can be infected on the first day, and whom R0 takes for others. */
    void ofFirstDay(InitialState initial) {
        List<String> immune =
                written.itemsAt("immune").stream().map(Node::inline).toList();
        system.flows().stream()
                .filter(flow -> hasR0() && flow.transmission() && flow.from() != Step.OUTSIDE)
                .map(ParsedFlow::from)
                .distinct()
                .filter(from ->
                        !roles.isSusceptible(from) && !roles.isInfected(from) && initial.count(from, Groups.ALL) > 0)
                .map(system.compartments()::get)
                .filter(name -> model.isCounted(name) && !immune.contains(name))
                .forEach(name -> problems.warn(
                        written.at(written.has("susceptible") ? "susceptible" : "compartments"),
                        "people in " + name + " can be infected, but R0 is taken with all of them in "
                                + Wording.list(model.susceptibles()),
                        "If they have never been infected or vaccinated, write susceptible: "
                                + YamlEditor.spell(Stream.concat(model.susceptibles().stream(), Stream.of(name))
                                        .toList())
                                + ". If they have, list " + name + " under immune."));
    }

    /** Notes each series that is a share, and so means nothing when it is added up. */
    void ofSeries(Strata strata) {
        system.series().stream()
                .flatMap(series -> series.flows().stream())
                .filter(series -> strata.count() > 1 && isShare(series.people()))
                .forEach(series -> problems.add(Problem.note(
                        series.location(),
                        series.written().to() + " is a share, and its \"all\" row adds up the shares of the "
                                + (strata.hasRegions() ? "regions" : "groups")
                                + "; for the share of everyone, divide by the whole population, as a number")));
    }

    /** A share stays the same in a population of twice the size. */
    private static boolean isShare(Expression value) {
        DoubleUnaryOperator inSize = size -> value.evaluate(variable -> variable instanceof Expression.Count count
                ? size / (7 + count.compartment())
                : variable instanceof Expression.GroupSize ? size : 0.3);
        double share = inSize.applyAsDouble(1024);
        return value.dependsOnCounts()
                && !value.anyPart(Expression::isSwitch)
                && share != 0
                && share == inSize.applyAsDouble(2048);
    }

    private boolean hasR0() {
        return new NextGenerationMatrix(system, Ageing.NONE, Strata.ONE).isDefined();
    }

    private void review(ParsedFlow flow) {
        boolean unmarked = flow.written().transmission() == null;
        if (unmarked
                && !flow.transmission()
                && roles.isSusceptible(flow.from())
                && flow.people()
                        .anyPart(part ->
                                part instanceof Expression.Count count && !roles.isSusceptible(count.compartment()))) {
            problems.warn(
                    flow.location(),
                    flow.label()
                            + " does not use force(), so it counts no infections, ignores the contacts and is not reduced by a lockdown",
                    "If it is a transmission, write beta * force(I) in place of beta * I / N, or add transmission: true. If not, add transmission: false.");
        }
        if (flow.infection() && !model.infected().isEmpty() && !roles.isInfected(flow.to())) {
            problems.warn(
                    flow.location(),
                    flow.label() + " is counted as an infection, though "
                            + flow.written().to() + " is not among the infected",
                    "If it is one, add " + flow.written().to()
                            + " to \"infected\". If not, add transmission: false to the flow.");
        }
        if (flow.written().perPerson() && flow.rate().hasFactor(new Expression.Count(flow.from()))) {
            String from = flow.written().from();
            problems.warn(
                    flow.location(),
                    "a rate is per person in " + from + ", so " + flow.label() + " is multiplied by " + from + " twice",
                    "Leave " + from
                            + " out of the rate, or write total in place of rate. If the square is meant, write total: "
                            + from + " * (" + flow.written().expression() + ")");
        }
    }
}
