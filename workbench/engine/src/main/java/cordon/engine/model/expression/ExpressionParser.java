package cordon.engine.model.expression;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses a rate by recursive descent. As in mathematics, {@code ^} binds tighter than a sign and groups to the right,
 * so {@code -2^2} is -4 and {@code 2^3^2} is 512. The words of conditions are not reserved: where a name can stand, they are names. */
public final class ExpressionParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_OPERATIONS = 1000;
    private static final int MAX_WRITTEN_OUT = 5000;
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
    private static final String OPERAND = "[\\p{L}\\d_(].*|\\.\\d.*";
    private static final Pattern TOKEN = Pattern.compile(
            "(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d+)?|[\\p{L}_][\\p{L}\\p{N}_]*|\\*\\*|[<>=!]=|\\S");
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
            Operator.MAX,
            "abs",
            Operator.ABS,
            "floor",
            Operator.FLOOR,
            "if",
            Operator.IF));

    /** The functions that may also be names. */
    private static final List<String> UNRESERVED = List.of("abs", "floor", "if");

    /** What an expression's names mean. */
    public interface Scope {
        /** Returns a compartment, a parameter or a definition, or throws if the name is none of these. */
        Expression resolve(String name, Location at);

        /** Returns the force of a source of infection. */
        Expression force(Expression source);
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
    private boolean usesDefinitions;

    private ExpressionParser(String text, Locator places, Scope scope) {
        this.text = text;
        this.places = places;
        this.scope = scope;
        this.tokens = TOKEN.matcher(text);
    }

    public static Expression parse(String text, Locator places, Scope scope) {
        ExpressionParser parser = new ExpressionParser(text, places, scope);
        parser.advance();
        Expression expression = parser.either();
        if (!parser.token.isEmpty()) {
            throw parser.unexpected("an operator");
        }
        if (parser.usesDefinitions) {
            parser.measure(expression, 1, new int[1]);
        }
        return expression;
    }

    /** Definitions that use each other twice double in size with every line. */
    private void measure(Expression expression, int level, int[] size) {
        if (++size[0] > 2 * MAX_WRITTEN_OUT || level > MAX_OPERATIONS + 1) {
            throw new InputException(
                    places.locate(0, text.length()),
                    "with its definitions written out, this expression is too large",
                    "It may have " + Wording.count(MAX_WRITTEN_OUT, "operation") + ". Simplify it.");
        }
        for (Expression operand :
                expression instanceof Expression.Call call ? call.operands() : List.<Expression>of()) {
            measure(operand, level + 1, size);
        }
    }

    private Expression either() {
        Expression either = both();
        while (accept("or")) {
            either = call(Operator.MAX, condition(either), condition(both()));
        }
        return either;
    }

    private Expression both() {
        Expression both = negation();
        while (accept("and")) {
            both = call(Operator.MIN, condition(both), condition(negation()));
        }
        return both;
    }

    private Expression negation() {
        int nots = 0;
        for (; token.equals("not") && isOperator(); advance()) {
            nots++;
        }
        Expression result = comparison();
        for (; nots > 0; nots--) {
            result = not(result);
        }
        return result;
    }

    /** Returns whether the word "not" is followed by an operand, and not by what could follow a name. */
    private boolean isOperator() {
        List<String> ahead = TOKEN.matcher(text.substring(offset + token.length()))
                .results()
                .limit(2)
                .map(MatchResult::group)
                .toList();
        return !ahead.isEmpty()
                && ahead.get(0).matches(OPERAND)
                && !(ahead.get(0).matches("and|or")
                        && ahead.size() > 1
                        && ahead.get(1).matches(OPERAND));
    }

    private Expression comparison() {
        Expression left = sum();
        if (!COMPARISONS.contains(token)) {
            return left;
        }
        String sign = advance();
        Expression right = sum();
        if (COMPARISONS.contains(token)) {
            throw new InputException(here(), "comparisons cannot be chained", "Write as in: 10 < t and t < 20");
        }
        return switch (sign) {
            case "<" -> call(Operator.LESS, left, right);
            case ">" -> call(Operator.LESS, right, left);
            case "<=" -> call(Operator.AT_MOST, left, right);
            case ">=" -> call(Operator.AT_MOST, right, left);
            case "==" -> call(Operator.EQUAL, left, right);
            default -> not(call(Operator.EQUAL, left, right));
        };
    }

    private Expression not(Expression condition) {
        return call(Operator.EQUAL, condition, new Expression.Constant(0));
    }

    /** Returns 1 for any value but 0. */
    private Expression condition(Expression value) {
        return isCondition(value) ? value : not(not(value));
    }

    private static boolean isCondition(Expression value) {
        return value instanceof Expression.Call call
                && ((call.operator() == Operator.MIN || call.operator() == Operator.MAX)
                        ? isCondition(call.operands().get(1))
                                && isCondition(call.operands().get(0))
                        : call.isSwitch() && call.operator() != Operator.FLOOR);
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
            Expression inside = either();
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
        if (name.equals("force") || (FUNCTIONS.containsKey(name) && !UNRESERVED.contains(name))) {
            throw new InputException(at, name + " is a function", "Write " + name + "(...).");
        }
        return switch (name) {
            case "pi" -> new Expression.Constant(Math.PI);
            case "t" -> new Expression.Time();
            case "N" -> new Expression.GroupSize();
            default -> named(name, at);
        };
    }

    private Expression named(String name, Location at) {
        Expression meaning = scope.resolve(name, at);
        usesDefinitions |= meaning instanceof Expression.Call;
        return meaning;
    }

    private Expression force(Location at) {
        Location open = here();
        advance();
        Expression source = either();
        close(open);
        measure(source, 1, new int[1]);
        if (source.anyPart(Expression.Force.class::isInstance)) {
            throw new InputException(at, "a force cannot be inside another", "Add the sources up in one force.");
        }
        return scope.force(source);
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
            arguments.add(either());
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
        if (operator == Operator.IF) {
            if (arguments.size() != 3) {
                throw new InputException(at, "if takes a condition and two values", "Write as in: if(t < 30, 1, 0.5)");
            }
            return call(operator, condition(arguments.get(0)), arguments.get(1), arguments.get(2));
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
            case "=" -> "To compare, write ==, <= or >=.";
            case "&", "|", "!" -> "Write the words and, or and not.";
            case "?" -> "Write if(condition, a, b).";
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
