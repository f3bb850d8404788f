package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the MathML of one element of a model, with the model's functions written out. */
final class MathReader {
    static final int MOST_PARTS = 20_000;

    private static final int DEEPEST_CALLS = 50;
    private static final Map<String, String> COMPARISONS =
            Map.of("lt", "<", "leq", "<=", "gt", ">", "geq", ">=", "eq", "==", "neq", "!=");

    private final Map<String, Element> functions;
    private final Element owner;
    private final Consumer<String> notes;
    private int read;
    private int calls;

    /** A fault is laid to {@code owner}. */
    MathReader(Map<String, Element> functions, Element owner, Consumer<String> notes) {
        this.functions = functions;
        this.owner = owner;
        this.notes = notes;
    }

    /** Returns the formula that an element holds under {@code math}. */
    Formula in(Element holder, Function<String, Formula> names) {
        return read(first(holder.child("math").orElseThrow(() -> Refusal.invalid(owner, "has no formula"))), names);
    }

    /** Returns a formula, unless it has grown too large by having its parts written out. */
    static Formula limited(Formula formula, Element owner) {
        if (formula.parts().count() > MOST_PARTS) {
            throw tooLarge(owner);
        }
        return formula;
    }

    private static Refusal tooLarge(Element owner) {
        return new Refusal(
                owner.line(),
                String.format(
                        Locale.ROOT,
                        "%s has a formula of more than %,d parts when it is written out",
                        owner.title(),
                        MOST_PARTS),
                "That is past Cordon's limit.");
    }

    private Element first(Element parent) {
        if (parent.children().isEmpty()) {
            throw Refusal.invalid(owner, "has an empty <" + parent.name() + ">");
        }
        return parent.children().get(0);
    }

    private Formula read(Element node, Function<String, Formula> names) {
        if (++read > MOST_PARTS) {
            throw tooLarge(owner);
        }
        return switch (node.name()) {
            case "ci" -> names.apply(node.text());
            case "cn" -> number(node);
            case "pi" -> Formula.of(Math.PI);
            case "exponentiale" -> Formula.of(Math.E);
            case "true" -> Formula.of(1);
            case "false" -> Formula.of(0);
            case "semantics" -> read(first(node), names);
            case "piecewise" -> piecewise(node, names);
            case "apply" -> limited(apply(node, names), owner);
            default ->
                switch (symbol(node)) {
                    case "time" -> Formula.Name.TIME;
                    case "avogadro" -> Formula.of(6.02214179e23);
                    default -> throw Refusal.of(owner, "uses " + symbol(node));
                };
        };
    }

    private static String symbol(Element node) {
        return node.name().equals("csymbol") ? node.get("definitionURL").replaceFirst(".*/", "") : node.name();
    }

    private Formula number(Element node) {
        String[] words = node.text().split("\\s+", -1);
        boolean twoParts = node.get("type").matches("e-notation|rational");
        if (words.length != (twoParts ? 2 : 1) || !node.get("base").matches("|10")) {
            throw Refusal.invalid(owner, "has \"" + node.text() + "\" where a number should be");
        }
        double value = !twoParts
                ? node.parse(words[0])
                : node.get("type").equals("rational")
                        ? node.parse(words[0]) / node.parse(words[1])
                        : node.parse(words[0] + "e" + words[1]);
        if (!Double.isFinite(value)) {
            throw Refusal.of(owner, "uses a number that is not finite");
        }
        return Formula.of(value);
    }

    private Formula piecewise(Element node, Function<String, Formula> names) {
        Optional<Element> otherwise = node.child("otherwise");
        if (otherwise.isEmpty()) {
            notes.accept(owner.title() + " has a piecewise with no otherwise, and is 0 where no piece holds");
        }
        Formula rest = otherwise.map(last -> read(first(last), names)).orElse(Formula.of(0));
        for (int p = node.children().size() - 1; p >= 0; p--) {
            Element piece = node.children().get(p);
            if (piece.name().equals("piece")) {
                if (piece.children().size() != 2) {
                    throw Refusal.invalid(owner, "has a piece without a value and a condition");
                }
                rest = Formula.call(
                        "if",
                        read(piece.children().get(1), names),
                        read(piece.children().get(0), names),
                        rest);
            }
        }
        return rest;
    }

    private Formula apply(Element node, Function<String, Formula> names) {
        Element head = first(node);
        List<Formula> x = new ArrayList<>();
        Formula qualifier = null;
        for (Element argument : node.children().subList(1, node.children().size())) {
            if (argument.name().matches("logbase|degree")) {
                qualifier = read(first(argument), names);
            } else {
                x.add(read(argument, names));
            }
        }
        String operator = symbol(head);
        if (operator.equals("ci")) {
            return callOf(head.text(), x);
        }
        if (COMPARISONS.containsKey(operator) && x.size() > 1) {
            return joined(
                    "and",
                    IntStream.range(1, x.size())
                            .mapToObj(i ->
                                    Formula.call(requireNonNull(COMPARISONS.get(operator)), x.get(i - 1), x.get(i)))
                            .toList(),
                    Formula.of(1));
        }
        return switch (operator) {
            case "plus" -> Formula.sum(x);
            case "times" -> Formula.product(1, x, List.of());
            case "and" -> joined("and", x, Formula.of(1));
            case "or" -> joined("or", x, Formula.of(0));
            case "xor" ->
                x.stream()
                        .reduce((a, b) -> Formula.call("!=", Formula.call("not", a), Formula.call("not", b)))
                        .orElse(Formula.of(0));
            case "min", "max" -> joined(operator, x, Formula.of(0));
            default ->
                switch (x.size()) {
                    case 1 -> ofOne(operator, x.get(0), qualifier);
                    case 2 -> ofTwo(operator, x.get(0), x.get(1));
                    default -> throw Refusal.of(owner, "uses " + operator + " with " + x.size() + " arguments");
                };
        };
    }

    private static Formula joined(String operator, List<Formula> parts, Formula ofNone) {
        return parts.stream().reduce((a, b) -> Formula.call(operator, a, b)).orElse(ofNone);
    }

    private Formula ofOne(String function, Formula x, @Nullable Formula qualifier) {
        Formula two = Formula.of(2);
        return switch (function) {
            case "minus" -> x.negated();
            case "exp", "abs", "floor", "sin", "cos", "not" -> Formula.call(function, x);
            case "ln" -> Formula.call("log", x);
            case "log" ->
                Formula.call("log", x).over(Formula.call("log", qualifier == null ? Formula.of(10) : qualifier));
            case "root" ->
                qualifier == null || qualifier.equals(two)
                        ? Formula.call("sqrt", x)
                        : Formula.call("^", x, Formula.of(1).over(qualifier));
            case "ceiling" -> Formula.call("floor", x.negated()).negated();
            case "tan" -> Formula.call("sin", x).over(Formula.call("cos", x));
            case "sinh" ->
                Formula.call("exp", x).minus(Formula.call("exp", x.negated())).over(two);
            case "cosh" ->
                Formula.call("exp", x).plus(Formula.call("exp", x.negated())).over(two);
            case "tanh" ->
                Formula.of(1).minus(two.over(Formula.call("exp", two.times(x)).plus(Formula.of(1))));
            default -> throw Refusal.of(owner, "uses " + function);
        };
    }

    private Formula ofTwo(String function, Formula a, Formula b) {
        return switch (function) {
            case "minus" -> a.minus(b);
            case "divide" -> a.over(b);
            case "power" -> Formula.call("^", a, b);
            case "implies" -> Formula.call("or", Formula.call("not", a), b);
            case "quotient" -> truncated(a.over(b));
            case "rem" -> a.minus(b.times(truncated(a.over(b))));
            default -> throw Refusal.of(owner, "uses " + function);
        };
    }

    private static Formula truncated(Formula x) {
        return Formula.call(
                "if",
                Formula.call("<", x, Formula.of(0)),
                Formula.call("floor", x.negated()).negated(),
                Formula.call("floor", x));
    }

    private Formula callOf(String id, List<Formula> arguments) {
        Element function = functions.get(id);
        if (function == null) {
            throw Refusal.invalid(owner, "calls \"" + id + "\", which is no function of the model");
        }
        Element lambda = function.child("math")
                .map(this::first)
                .map(node -> node.name().equals("semantics") ? first(node) : node)
                .orElseThrow(() -> Refusal.invalid(function, "has no formula"));
        List<String> variables = lambda.children().stream()
                .filter(node -> node.name().equals("bvar"))
                .map(node -> first(node).text())
                .toList();
        if (variables.size() != arguments.size() || lambda.children().size() != variables.size() + 1) {
            throw Refusal.invalid(
                    owner, "calls \"" + id + "\" with " + arguments.size() + " arguments, which do not suit it");
        }
        if (++calls > DEEPEST_CALLS) {
            throw Refusal.invalid(function, "calls itself, or is more than " + DEEPEST_CALLS + " calls deep");
        }
        Formula body = read(lambda.children().get(variables.size()), name -> {
            if (!variables.contains(name)) {
                throw Refusal.invalid(function, "uses \"" + name + "\", which is none of its arguments");
            }
            return arguments.get(variables.indexOf(name));
        });
        calls--;
        return body;
    }
}
