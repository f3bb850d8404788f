package cordon.engine.model.expression;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses a rate by recursive descent. As in mathematics, {@code ^} binds tighter than a sign and groups to the right,
 * so {@code -2^2} is -4 and {@code 2^3^2} is 512.
 */
public final class ExpressionParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_OPERATIONS = 1000;
    private static final Pattern TOKEN = Pattern.compile(
            "(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d+)?|[\\p{L}_][\\p{L}\\p{N}_]*|\\*\\*|\\S");
    private static final Map<String, Operator> FUNCTIONS = new TreeMap<>(Map.of(
            "exp",
            Operator.EXP,
            "log",
            Operator.LOG,
            "sqrt",
            Operator.SQRT,
            "sin",
            Operator.SIN,
            "cos",
            Operator.COS,
            "min",
            Operator.MIN,
            "max",
            Operator.MAX));

    /** What an expression's names mean. */
    public interface Scope {
        /** Returns a compartment or a parameter, or throws if the name is neither. */
        Expression resolve(String name, Location at);

        /** Returns the force of a source of infection. Sources with the same spelling may share one. */
        Expression force(Expression source, String spelling);
    }

    /** Where a stretch of an expression is in the user's file. */
    public interface Locator {
        Location locate(int offset, int length);
    }

    private final String text;
    private final Locator places;
    private final Scope scope;
    private final Matcher tokens;
    private String token = "";
    private int offset;
    private int depth;
    private int operations;
    private boolean inForce;

    private ExpressionParser(String text, Locator places, Scope scope) {
        this.text = text;
        this.places = places;
        this.scope = scope;
        this.tokens = TOKEN.matcher(text);
    }

    public static Expression parse(String text, Locator places, Scope scope) {
        ExpressionParser parser = new ExpressionParser(text, places, scope);
        parser.advance();
        Expression expression = parser.sum();
        if (!parser.token.isEmpty()) {
            throw parser.unexpected("an operator");
        }
        return expression;
    }

    private Expression sum() {
        Expression sum = product();
        while (token.equals("+") || token.equals("-")) {
            sum = call(advance().equals("+") ? Operator.ADD : Operator.SUBTRACT, sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        while (token.equals("*") || token.equals("/")) {
            boolean times = advance().equals("*");
            Expression right = signed();
            product = call(
                    times
                            ? Operator.MULTIPLY
                            : right instanceof Expression.GroupSize ? Operator.SHARE : Operator.DIVIDE,
                    product,
                    right);
        }
        return product;
    }

    private Expression signed() {
        if (++depth > MAX_DEPTH) {
            throw new InputException(
                    here(), "this expression is nested more than " + MAX_DEPTH + " deep", "Simplify it.");
        }
        Expression result = accept("-") ? call(Operator.NEGATE, signed()) : accept("+") ? signed() : power();
        depth--;
        return result;
    }

    private Expression power() {
        Expression base = operand();
        return accept("^") ? call(Operator.POWER, base, signed()) : base;
    }

    private Expression operand() {
        Location at = here();
        if (accept("(")) {
            Expression inside = sum();
            close(at);
            return inside;
        }
        if (token.matches("\\.?\\d.*")) {
            double value = Double.parseDouble(advance().replace("_", ""));
            if (Double.isInfinite(value)) {
                throw new InputException(at, "this number is too large", "Give a smaller one.");
            }
            return new Expression.Constant(value);
        }
        if (!token.matches("[\\p{L}_].*")) {
            throw unexpected("a number, a name or \"(\"");
        }
        String name = advance();
        if (token.equals("(")) {
            return name.equals("force") ? force(at) : function(name, at);
        }
        if (name.equals("force") || FUNCTIONS.containsKey(name)) {
            throw new InputException(at, name + " is a function", "Write " + name + "(...).");
        }
        return switch (name) {
            case "pi" -> new Expression.Constant(Math.PI);
            case "t" -> new Expression.Time();
            case "N" -> new Expression.GroupSize();
            default -> scope.resolve(name, at);
        };
    }

    private Expression force(Location at) {
        if (inForce) {
            throw new InputException(at, "a force cannot be inside another", "Add the sources up in one force.");
        }
        Location open = here();
        advance();
        int from = offset;
        inForce = true;
        Expression source = sum();
        inForce = false;
        String spelling = text.substring(from, offset).replaceAll("\\s", "");
        close(open);
        return scope.force(source, spelling);
    }

    private Expression function(String name, Location at) {
        Operator operator = FUNCTIONS.get(name);
        if (operator == null) {
            List<String> known = Stream.concat(Stream.of("force"), FUNCTIONS.keySet().stream())
                    .toList();
            throw new InputException(
                    at,
                    "there is no function " + Wording.quote(name),
                    Suggestion.among(name, known) + " To multiply, write *.");
        }
        Location open = here();
        advance();
        List<Expression> arguments = new ArrayList<>();
        Location doubtful = null;
        do {
            arguments.add(sum());
            boolean betweenDigits = token.equals(",")
                    && text.substring(0, offset).matches("(?s)(.*[^\\w.])?\\d+")
                    && text.substring(offset).matches("(?s),\\d.*");
            doubtful = betweenDigits ? here() : doubtful;
        } while (accept(","));
        close(open);
        if (doubtful != null && arguments.size() != operator.arity()) {
            throw new InputException(
                    doubtful,
                    "this could be a decimal comma",
                    "Write decimals with a point, and put a space after a comma between two values.");
        }
        if ((operator.arity() == 1) != (arguments.size() == 1)) {
            throw new InputException(
                    at,
                    name + " takes " + (operator.arity() == 1 ? "one value" : "two or more values"),
                    "Check its commas and brackets.");
        }
        return operator.arity() == 1
                ? call(operator, arguments.get(0))
                : arguments.stream().reduce((a, b) -> call(operator, a, b)).orElseThrow();
    }

    private Expression call(Operator operator, Expression... operands) {
        if (++operations > MAX_OPERATIONS) {
            throw new InputException(
                    here(),
                    "this expression has more than " + MAX_OPERATIONS + " operations",
                    "Split it into several flows.");
        }
        return Expression.call(operator, operands);
    }

    private void close(Location open) {
        if (token.isEmpty()) {
            throw new InputException(open, "this \"(\" is never closed", "Add the \")\".");
        }
        if (!accept(")")) {
            throw unexpected("an operator or \")\"");
        }
    }

    private InputException unexpected(String expected) {
        String advice = switch (token) {
            case "**" -> "Write ^ for a power.";
            case "," -> "If that is a decimal comma, write decimals with a point.";
            default ->
                expected.startsWith("an operator") && token.matches("[\\p{L}\\d_(].*")
                        ? "To multiply, write *."
                        : "An expression has numbers, names, + - * / ^ and functions.";
        };
        return new InputException(
                here(),
                "expected " + expected + ", but "
                        + (token.isEmpty() ? "the expression ends" : "found " + Wording.quote(token)),
                advice);
    }

    private boolean accept(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    /** Moves to the next token, and returns the one that it leaves. */
    private String advance() {
        String left = token;
        boolean more = tokens.find();
        token = more ? tokens.group() : "";
        offset = more ? tokens.start() : text.length();
        return left;
    }

    private Location here() {
        return places.locate(offset, Math.max(1, token.length()));
    }
}
