package cordon.plugins.sbml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An expression, in a form in which products and sums are flat and their numbers are gathered. */
sealed interface Formula {

    record Name(String id) implements Formula {
        /** What stands for the time. No id of SBML has this form. */
        static final Name TIME = new Name("(time)");
    }

    /** A number times some factors, over some others. With no factors, it is that number. */
    record Product(double coefficient, List<Formula> above, List<Formula> below) implements Formula {
        boolean isNumber() {
            return above.isEmpty() && below.isEmpty();
        }
    }

    record Sum(List<Formula> terms) implements Formula {}

    /** A function, a power, a comparison or a logical operator, as a scenario spells it. */
    record Call(String function, List<Formula> arguments) implements Formula {}

    static Formula of(double number) {
        return new Product(number + 0.0, List.of(), List.of());
    }

    static Formula call(String function, Formula... arguments) {
        return new Call(function, List.of(arguments));
    }

    static Formula product(double coefficient, List<Formula> above, List<Formula> below) {
        double number = coefficient;
        List<Formula> upper = new ArrayList<>();
        List<Formula> lower = new ArrayList<>();
        for (Formula factor : above) {
            Product part = factor.asProduct();
            number *= part.coefficient;
            upper.addAll(part.above);
            lower.addAll(part.below);
        }
        for (Formula factor : below) {
            Product part = factor.asProduct();
            if (part.coefficient == 0) {
                lower.add(factor);
            } else {
                number /= part.coefficient;
                upper.addAll(part.below);
                lower.addAll(part.above);
            }
        }
        number = tidy(number);
        if (Math.abs(number) != 1
                && number != 0
                && lower.isEmpty()
                && upper.size() == 1
                && upper.get(0) instanceof Call choice
                && choice.function.equals("if")) {
            Formula size = of(Math.abs(number));
            return call(
                            "if",
                            choice.arguments.get(0),
                            choice.arguments.get(1).times(size),
                            choice.arguments.get(2).times(size))
                    .times(of(Math.signum(number)));
        }
        return number == 0 && !lower.contains(of(0))
                ? of(0)
                : number == 1 && upper.size() == 1 && lower.isEmpty()
                        ? upper.get(0)
                        : new Product(number, List.copyOf(upper), List.copyOf(lower));
    }

    /** Returns a short decimal in place of a number that only rounding keeps from it, as when a volume cancels. */
    static double tidy(double number) {
        double shorter = Double.isFinite(number)
                ? BigDecimal.valueOf(number).round(new MathContext(12)).doubleValue()
                : number;
        return Math.abs(shorter - number) <= 4 * Math.ulp(number) ? shorter : number;
    }

    static Formula sum(List<Formula> parts) {
        Map<Formula, Double> alike = new LinkedHashMap<>();
        parts.stream()
                .flatMap(part -> part.terms().stream())
                .map(Formula::asProduct)
                .forEach(term -> alike.merge(new Product(1, term.above, term.below), term.coefficient, Double::sum));
        List<Formula> terms = alike.entrySet().stream()
                .map(term -> term.getKey().times(of(term.getValue())))
                .filter(term -> !term.equals(of(0)))
                .toList();
        if (terms.size() < 2) {
            return terms.isEmpty() ? of(0) : terms.get(0);
        }
        double shared = Math.abs(terms.get(0).asProduct().coefficient);
        return shared != 1
                        && shared != 0
                        && Double.isFinite(shared)
                        && terms.stream().allMatch(term -> Math.abs(term.asProduct().coefficient) == shared)
                ? product(
                        shared,
                        List.of(new Sum(terms.stream()
                                .map(term -> term.over(of(shared)))
                                .toList())),
                        List.of())
                : new Sum(terms);
    }

    default Product asProduct() {
        return this instanceof Product product ? product : new Product(1, List.of(this), List.of());
    }

    default List<Formula> terms() {
        return List.of(this);
    }

    default Formula times(Formula other) {
        return product(1, List.of(this, other), List.of());
    }

    default Formula over(Formula other) {
        return product(1, List.of(this), List.of(other));
    }

    default Formula plus(Formula other) {
        return sum(List.of(this, other));
    }

    default Formula minus(Formula other) {
        return plus(other.negated());
    }

    default Formula negated() {
        return times(of(-1));
    }

    default List<Formula> operands() {
        return this instanceof Product product
                ? Stream.concat(product.above.stream(), product.below.stream()).toList()
                : this instanceof Call call ? call.arguments : this instanceof Sum sum ? sum.terms : List.of();
    }

    /** Returns this and all that is in it. */
    default Stream<Formula> parts() {
        Stream.Builder<Formula> parts = Stream.builder();
        visit(parts);
        return parts.build();
    }

    private void visit(Consumer<Formula> visitor) {
        visitor.accept(this);
        for (Formula operand : operands()) {
            operand.visit(visitor);
        }
    }

    /** Returns the names in it, in their order, with the time. */
    default List<Name> names() {
        return parts().filter(Name.class::isInstance)
                .map(Name.class::cast)
                .distinct()
                .toList();
    }

    default Formula replacing(Function<Name, Formula> meaning) {
        UnaryOperator<List<Formula>> each = parts -> {
            List<Formula> changed = new ArrayList<>();
            for (Formula part : parts) {
                changed.add(part.replacing(meaning));
            }
            return changed;
        };
        if (this instanceof Name name) {
            return meaning.apply(name);
        }
        if (this instanceof Product product) {
            return product(product.coefficient, each.apply(product.above), each.apply(product.below));
        }
        return this instanceof Call call
                ? new Call(call.function, each.apply(call.arguments))
                : sum(each.apply(terms()));
    }

    /** Returns its value. True is 1, and false is 0. */
    default double value(ToDoubleFunction<Name> values) {
        if (this instanceof Name name) {
            return values.applyAsDouble(name);
        }
        if (this instanceof Call call && call.function.equals("if")) {
            return call.arguments
                    .get(call.arguments.get(0).value(values) != 0 ? 1 : 2)
                    .value(values);
        }
        List<Formula> operands = operands();
        double[] x = new double[operands.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = operands.get(i).value(values);
        }
        if (this instanceof Product product) {
            double value = product.coefficient;
            for (int i = 0; i < x.length; i++) {
                value = i < product.above.size() ? value * x[i] : value / x[i];
            }
            return value;
        }
        return this instanceof Call call
                ? apply(call.function, x[0], x[x.length - 1])
                : Arrays.stream(x).sum();
    }

    static double apply(String function, double a, double b) {
        return switch (function) {
            case "^" -> Math.pow(a, b);
            case "exp" -> Math.exp(a);
            case "log" -> Math.log(a);
            case "sqrt" -> Math.sqrt(a);
            case "sin" -> Math.sin(a);
            case "cos" -> Math.cos(a);
            case "abs" -> Math.abs(a);
            case "floor" -> Math.floor(a);
            case "min" -> Math.min(a, b);
            case "max" -> Math.max(a, b);
            default -> holds(function, a, b) ? 1 : 0;
        };
    }

    private static boolean holds(String operator, double a, double b) {
        return switch (operator) {
            case "<" -> a < b;
            case "<=" -> a <= b;
            case ">" -> a > b;
            case ">=" -> a >= b;
            case "==" -> a == b;
            case "!=" -> a != b;
            case "and" -> a != 0 && b != 0;
            case "or" -> a != 0 || b != 0;
            case "not" -> a == 0;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    default boolean isComparison() {
        return this instanceof Call call && call.function.matches("[<>]=?|[=!]=");
    }

    default boolean isCondition() {
        return isComparison() || (this instanceof Call call && call.function.matches("and|or|not"));
    }
}
