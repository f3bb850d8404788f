package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.NextGenerationMatrix;
import cordon.engine.model.expression.Expression;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** A scenario's R0, and the value of a parameter that gives a wanted one. An instance belongs to one thread. */
public final class BasicReproduction {
    private static final double LEAST_TRIED = 1e-18;
    private static final double MOST_TRIED = 1e12;

    private final Scenario scenario;
    private final @Nullable NextGenerationMatrix matrix;

    public BasicReproduction(Scenario scenario) {
        this.scenario = scenario;
        this.matrix = scenario.model() instanceof ScenarioModel.Compartmental model
                ? new NextGenerationMatrix(model.staged(), model.ageing(), scenario.strata())
                : null;
    }

    /** Returns R0, if the model has one: with everyone susceptible, the first day's parameters and no script. */
    public OptionalDouble value() {
        return under(scenario.parametersOn(scenario.calendar().firstDay()));
    }

    /** Returns R0 if one parameter had other values, by group. */
    OptionalDouble with(int parameter, double[] byGroup) {
        return under(parametersWith(parameter, byGroup));
    }

    /** A region's own value stays as it is. */
    private double[] parametersWith(int parameter, double[] byGroup) {
        int day = scenario.calendar().firstDay();
        int strata = scenario.strata().count();
        double[] parameters = scenario.parametersOn(day);
        for (int first = 0; first < strata; first += byGroup.length) {
            System.arraycopy(byGroup, 0, parameters, parameter * strata + first, byGroup.length);
        }
        scenario.numbers()
                .local()
                .apply(day, scenario.strata(), scenario.numbers().parameters(), parameters);
        return parameters;
    }

    /** Returns a scenario's parameters, with a value in each period that asks for an R0. */
    static List<Schedule> solved(Scenario scenario) {
        List<Schedule> schedules = new ArrayList<>(scenario.numbers().parameters());
        int[] asking = IntStream.range(0, schedules.size())
                .filter(p -> schedules.get(p).asksForR0())
                .toArray();
        BasicReproduction r0 = new BasicReproduction(scenario);
        if (asking.length > 1) {
            throw new InputException(
                    r0.place(asking[1]),
                    r0.name(asking[0]) + " and " + r0.name(asking[1]) + " both ask for an R0",
                    "One R0 settles one parameter. Give the other a number.");
        }
        schedules.set(asking[0], schedules.get(asking[0]).solved(wanted -> r0.valueFor(asking[0], wanted)));
        return Collections.unmodifiableList(schedules);
    }

    private double valueFor(int parameter, double wanted) {
        DoubleUnaryOperator r0 = value -> {
            double[] parameters = parametersWith(
                    parameter,
                    Schedule.constant(value, scenario.groups().count()).on(0));
            return runsBackwards(parameters)
                    ? Double.NaN
                    : under(parameters)
                            .orElseThrow(() -> new InputException(
                                    place(parameter),
                                    "this model has no R0, so one cannot be reached",
                                    "List its infected compartments under \"infected\", or give " + name(parameter)
                                            + " a number."));
        };
        Range valid = scenario.description().parameters().get(parameter).valid();
        double least = Math.max(valid.min(), Math.min(0, valid.max()));
        double most = Math.min(valid.max(), MOST_TRIED);
        // R0 is most often in proportion to the parameter.
        double tried = Math.max(least, Math.min(1, most));
        double guess = tried * wanted / r0.applyAsDouble(tried);
        return valid.contains(guess)
                        && Double.isFinite(guess)
                        && Math.abs(r0.applyAsDouble(guess) - wanted)
                                <= (scenario.strata().hasRegions() ? 1e-9 : 1e-12) * wanted
                ? guess
                : search(r0, wanted, least, most, parameter);
    }

    /** Goes up through the values until R0 passes the one that is wanted. */
    private double search(DoubleUnaryOperator r0, double wanted, double least, double most, int parameter) {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        double before = least;
        double missBefore = r0.applyAsDouble(least) - wanted;
        for (double step = LEAST_TRIED; before < most; step *= step > 0.01 && step < 1 ? 1.2 : 4) {
            double next = Math.min(most, least + step);
            double missNext = r0.applyAsDouble(next) - wanted;
            double from = Double.isNaN(missBefore) && !Double.isNaN(missNext) ? edge(r0, next, before) : before;
            double until = Double.isNaN(missNext) && !Double.isNaN(missBefore) ? edge(r0, before, next) : next;
            double missFrom = from == before ? missBefore : r0.applyAsDouble(from) - wanted;
            double missUntil = until == next ? missNext : r0.applyAsDouble(until) - wanted;
            if (missFrom * missUntil <= 0) {
                double root = from == until
                        ? from
                        : new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
                                .solve(500, x -> r0.applyAsDouble(x) - wanted, from, until);
                // A jump over the wanted value is no root.
                if (Math.abs(r0.applyAsDouble(root) - wanted)
                        <= (scenario.strata().hasRegions() ? 1e-6 : 1e-8) * Math.max(1, wanted)) {
                    return root;
                }
            }
            DoubleStream.of(missFrom, missUntil).filter(Double::isFinite).forEach(off -> seen.accept(wanted + off));
            before = next;
            missBefore = missNext;
        }
        throw new InputException(
                place(parameter),
                "an R0 of " + Wording.number(wanted) + " cannot be reached by any value of " + name(parameter),
                seen.getCount() == 0
                        ? "R0 has no finite value with the other parameters."
                        : "With the other parameters, R0 is "
                                + (wanted < seen.getMin()
                                        ? "at least " + Wording.figure(seen.getMin())
                                        : "at most " + Wording.figure(seen.getMax()))
                                + ".");
    }

    /** Returns the last value that has an R0, between one that has and one that has not. */
    private static double edge(DoubleUnaryOperator r0, double has, double hasNot) {
        double inside = has;
        double outside = hasNot;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (inside + outside) / 2;
            if (Double.isNaN(r0.applyAsDouble(middle))) {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        return inside;
    }

    /** Returns whether a flow would be negative near the first day's counts, as one with the factor 1 - p is for a p above 1. */
    private boolean runsBackwards(double[] parameters) {
        int strata = scenario.strata().count();
        double[] counts = scenario.initial().counts();
        return scenario.model() instanceof ScenarioModel.Compartmental model
                && IntStream.range(0, strata)
                        .anyMatch(s -> model.flows().flows().stream()
                                .anyMatch(flow -> flow.people().evaluate(variable -> {
                                            if (variable instanceof Expression.Count count) {
                                                return counts[count.compartment() * strata + s] + 1e-15;
                                            }
                                            if (variable instanceof Expression.ParameterValue value) {
                                                return parameters[value.index() * strata + s];
                                            }
                                            return variable instanceof Expression.Force
                                                    ? 1e-9
                                                    : variable instanceof Expression.Time
                                                            ? scenario.calendar()
                                                                    .firstDay()
                                                            : scenario.initial().sizeOf(s);
                                        })
                                        < 0));
    }

    private OptionalDouble under(double[] parameters) {
        if (matrix == null) {
            return new SteppedModelCalls((ScenarioModel.Stepped) scenario.model(), scenario.source()).r0(parameters);
        }
        // The matrix knows other parameters by their being another array.
        return matrix.isDefined()
                ? OptionalDouble.of(matrix.basic(
                        scenario.calendar().firstDay(),
                        scenario.initial().counts(),
                        parameters.clone(),
                        scenario.contacts().mixing()))
                : OptionalDouble.empty();
    }

    private String name(int parameter) {
        return scenario.description().parameters().get(parameter).name();
    }

    private Location place(int parameter) {
        return scenario.source().at("parameters", name(parameter));
    }
}
