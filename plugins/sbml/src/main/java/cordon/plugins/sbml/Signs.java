package cordon.plugins.sbml;

import cordon.sdk.Range;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Finds what a formula can be while no amount and no time is negative, with the parameters that the file gives. */
final class Signs {
    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Range NOT_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY);

    private final SbmlModel model;
    private final Events events;

    Signs(SbmlModel model, Events events) {
        this.model = model;
        this.events = events;
    }

    boolean isNeverNegative(Formula formula) {
        return range(model.writtenOut(formula, model.model)).min() >= 0;
    }

    private Range range(Formula formula) {
        if (formula instanceof Formula.Name name) {
            return name.equals(Formula.Name.TIME) || model.isState(name.id())
                    ? NOT_NEGATIVE
                    : spanning(DoubleStream.concat(
                                    DoubleStream.of(model.initial(name)),
                                    events.changesOf(name.id()).values().stream()
                                            .mapToDouble(Double::doubleValue))
                            .toArray());
        }
        List<Range> parts = formula.operands().stream().map(this::range).toList();
        if (formula instanceof Formula.Call call) {
            return call.isCondition()
                    ? new Range(0, 1)
                    : of(call.function(), parts.get(Math.max(0, parts.size() - 2)), parts.get(parts.size() - 1));
        }
        if (!(formula instanceof Formula.Product product)) {
            return spanning(
                    parts.stream().mapToDouble(Range::min).sum(),
                    parts.stream().mapToDouble(Range::max).sum());
        }
        Range result = spanning(product.coefficient());
        for (int i = 0; i < parts.size(); i++) {
            result = times(result, i < product.above().size() ? parts.get(i) : inverse(parts.get(i)));
        }
        return result;
    }

    private static Range of(String function, Range a, Range b) {
        if (function.equals("if")) {
            return spanning(a.min(), a.max(), b.min(), b.max());
        }
        if (a.min() == a.max() && b.min() == b.max()) {
            return spanning(Formula.apply(function, a.min(), b.min()));
        }
        return switch (function) {
            case "sin", "cos" -> new Range(-1, 1);
            case "abs", "sqrt" -> NOT_NEGATIVE;
            case "^" -> a.min() >= 0 || (b.min() == b.max() && b.min() % 2 == 0) ? NOT_NEGATIVE : ANY;
            default -> spanning(Formula.apply(function, a.min(), b.min()), Formula.apply(function, a.max(), b.max()));
        };
    }

    private static Range inverse(Range range) {
        return range.min() >= 0
                ? spanning(1 / (range.min() + 0.0), 1 / (range.max() + 0.0))
                : range.max() < 0 ? spanning(1 / range.min(), 1 / range.max()) : ANY;
    }

    private static Range times(Range a, Range b) {
        return spanning(DoubleStream.of(a.min(), a.max())
                .flatMap(x -> DoubleStream.of(b.min(), b.max()).map(y -> x == 0 || y == 0 ? 0 : x * y))
                .toArray());
    }

    private static Range spanning(double... values) {
        DoubleSummaryStatistics seen = DoubleStream.of(values).summaryStatistics();
        return seen.getMin() <= seen.getMax() ? new Range(seen.getMin(), seen.getMax()) : ANY;
    }
}
