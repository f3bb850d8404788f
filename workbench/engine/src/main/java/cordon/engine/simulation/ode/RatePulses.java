package cordon.engine.simulation.ode;

import cordon.engine.model.FlowSystem;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Interval;
import cordon.engine.model.expression.Operator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The parts of a model's rates that can rise and fall with the time alone. A solver sees a rate only at its stages, so
 * a short pulse between them would pass unnoticed. Ending each step where such a part turns puts a stage on the pulse.
 */
final class RatePulses {
    private static final double SHORTEST = 1e-6;
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_TRIES = 200;

    private final List<Expression> parts;
    private final int strata;

    RatePulses(FlowSystem system, int strata) {
        Set<Expression> found = new LinkedHashSet<>();
        system.expressions()
                .forEach(expression -> expression.anyPart(part -> {
                    if (canTurn(part)) {
                        found.add(part);
                    }
                    return false;
                }));
        this.parts = List.copyOf(found);
        this.strata = strata;
    }

    /** Returns the length, up to h, of a step within which no part goes beyond its values at the two ends. */
    double clear(double time, double h, double[] parameters) {
        double length = h;
        for (Expression part : parts) {
            boolean byStratum = part.anyPart(Expression.ParameterValue.class::isInstance);
            for (int s = 0; s < (byStratum ? strata : 1); s++) {
                int stratum = s;
                Function<Interval, Interval> bounds = span -> Interval.evaluate(
                        part,
                        variable -> variable instanceof Expression.ParameterValue parameter
                                ? Interval.of(parameters[parameter.index() * strata + stratum])
                                : span);
                for (double before = Double.NaN; length != before; ) {
                    before = length;
                    length = excursion(bounds, time, length);
                }
            }
        }
        return length;
    }

    /** Searches, by halving wherever interval arithmetic cannot rule it out, for a time beyond the ends' values. */
    private static double excursion(Function<Interval, Interval> bounds, double time, double length) {
        Interval first = bounds.apply(Interval.of(time));
        Interval last = bounds.apply(Interval.of(time + length));
        double low = Math.min(first.low(), last.low());
        double high = Math.max(first.high(), last.high());
        double slack = TOLERANCE * Math.max(Math.abs(low), Math.abs(high));
        Deque<Interval> open = new ArrayDeque<>(List.of(new Interval(time, time + length)));
        for (int tries = 0; tries < MOST_TRIES && !open.isEmpty(); tries++) {
            Interval span = open.remove();
            Interval range = bounds.apply(span);
            double middle = (span.low() + span.high()) / 2;
            if ((range.low() < low - slack || range.high() > high + slack) && middle - span.low() > SHORTEST) {
                Interval value = bounds.apply(Interval.of(middle));
                if (value.high() < low - slack || value.low() > high + slack) {
                    return middle - time;
                }
                open.add(new Interval(span.low(), middle));
                open.add(new Interval(middle, span.high()));
            }
        }
        return length;
    }

    private static boolean canTurn(Expression part) {
        if (!(part instanceof Expression.Call call)
                || part.anyPart(inner -> inner instanceof Expression.Count
                        || inner instanceof Expression.GroupSize
                        || inner instanceof Expression.Force)) {
            return false;
        }
        long varying = call.operands().stream().filter(Expression::varies).count();
        return varying == 2
                || (varying == 1
                        && Set.of(Operator.SIN, Operator.COS, Operator.POWER).contains(call.operator()));
    }
}
