package cordon.engine.simulation.dynamics;

import cordon.engine.model.FlowSystem;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Interval;
import cordon.engine.model.expression.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conditions in a model's rates that depend on the time alone. A step ends where one of them changes, and sees the
 * rates only from a little inside its two ends, so that it never takes in the other side of a jump.
 */
public final class TimeSwitches {
    private static final int MOST_TRIES = 400;

    private final List<Expression> switches;
    private final int strata;

    private TimeSwitches(List<Expression> switches, int strata) {
        this.switches = switches;
        this.strata = strata;
    }

    /** Returns null for a model that has none. */
    public static @Nullable TimeSwitches of(FlowSystem system, int strata) {
        // The inner ones come first, and shorten the search for those that hold them.
        List<Expression> switches = !system.usesTime()
                ? List.of()
                : system.expressions()
                        .flatMap(Expression::parts)
                        .map(part -> part instanceof Expression.Call call && call.operator() == Operator.ABS
                                ? Expression.call(Operator.LESS, call.operands().get(0), new Expression.Constant(0))
                                : part)
                        .filter(part -> part.isSwitch() && part.varies() && !part.dependsOnCounts())
                        .distinct()
                        .toList();
        return switches.isEmpty() ? null : new TimeSwitches(switches, strata);
    }

    /** Returns how far inside its ends a step stays. */
    public static double margin(double time) {
        return 1e-11 * Math.max(1, Math.abs(time));
    }

    /** Returns the time at which a step from one time to another sees the rates, for a time within it. */
    public static double inside(double time, double from, double until) {
        double margin = Math.min(margin(from), (until - from) / 2);
        return Math.max(from + margin, Math.min(until - margin, time));
    }

    /** Returns the length, up to h, of a step within which no condition changes. */
    public double clear(double time, double h, double[] parameters) {
        double length = h;
        double margin = margin(time);
        for (Expression condition : switches) {
            boolean byStratum = condition.anyPart(Expression.ParameterValue.class::isInstance);
            for (int s = 0; s < (byStratum ? strata : 1) && length > 2 * margin; s++) {
                double change = new Search(condition, parameters, s, time + margin)
                        .firstChange(time + margin, time + length - margin);
                length = Double.isNaN(change) ? length : change - time;
            }
        }
        return length;
    }

    /** Halves a stretch of time wherever interval arithmetic cannot rule out a change. */
    private final class Search {
        private final Expression condition;
        private final double[] parameters;
        private final int stratum;
        private final double atFirst;
        private final double shortest;
        private int tries;

        Search(Expression condition, double[] parameters, int stratum, double from) {
            this.condition = condition;
            this.parameters = parameters;
            this.stratum = stratum;
            this.atFirst = at(from);
            this.shortest = margin(from) / 8;
        }

        /** Returns NaN if there is none. */
        double firstChange(double from, double until) {
            boolean differsAtEnd = Double.compare(at(until) + 0.0, atFirst + 0.0) != 0;
            if (until - from < shortest) {
                return differsAtEnd ? until : Double.NaN;
            }
            if (!differsAtEnd && (++tries > MOST_TRIES || during(from, until).isExact())) {
                return Double.NaN;
            }
            double early = firstChange(from, (from + until) / 2);
            return Double.isNaN(early) ? firstChange((from + until) / 2, until) : early;
        }

        private double at(double time) {
            return condition.evaluate(
                    variable -> variable instanceof Expression.ParameterValue value ? of(value) : time);
        }

        private Interval during(double from, double until) {
            return Interval.evaluate(
                    condition,
                    variable -> variable instanceof Expression.ParameterValue value
                            ? Interval.of(of(value))
                            : new Interval(from, until));
        }

        private double of(Expression.ParameterValue parameter) {
            return parameters[parameter.index() * strata + stratum];
        }
    }
}
