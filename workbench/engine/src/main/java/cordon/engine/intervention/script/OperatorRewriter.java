package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Turns a script's numbers and operators into those of {@link ScriptArithmetic} and {@link ScriptComparisons}. */
final class OperatorRewriter {
    private static final Map<String, String> OPERATIONS =
            Map.of("+", "plus", "-", "minus", "*", "multiply", "/", "div");
    private static final Map<String, String> COMPARISONS = Map.of(
            "<", "less",
            "<=", "lessOrEqual",
            ">", "greater",
            ">=", "greaterOrEqual",
            "==", "equal",
            "!=", "unequal",
            "in", "isIn",
            "!in", "isNotIn");

    // The variables that are declared as int, which would wrap around.
    private final Set<String> narrow = new HashSet<>();

    /** Rewrites an expression whose parts have been rewritten. */
    Expression rewritten(Expression expression) {
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof BigDecimal decimal) {
            return at(expression, new ConstantExpression(decimal.doubleValue()));
        }
        if (expression instanceof ConstantExpression constant
                && constant.getValue() instanceof Integer whole
                && ScriptArithmetic.whole(whole) instanceof Long wide) {
            return at(expression, new ConstantExpression(wide));
        }
        if (expression instanceof MethodCallExpression call
                && "contains".equals(call.getMethodAsString())
                && !call.isSafe()) {
            List<Expression> arguments =
                    InvocationWriter.makeArgumentList(call.getArguments()).getExpressions();
            return arguments.size() == 1
                    ? at(call, call(ScriptComparisons.class, "contains", call.getObjectExpression(), arguments.get(0)))
                    : call;
        }
        if (expression instanceof MethodCallExpression call
                && "sum".equals(call.getMethodAsString())
                && !call.isSafe()
                && !call.isSpreadSafe()
                && !call.isImplicitThis()) {
            Expression arguments = new ListExpression(
                    InvocationWriter.makeArgumentList(call.getArguments()).getExpressions());
            return at(call, call(ScriptArithmetic.class, "sum", call.getObjectExpression(), arguments));
        }
        return expression instanceof BinaryExpression binary ? at(binary, binary(binary)) : expression;
    }

    /** Returns what follows {@code case}, so that it matches as {@code in} does. */
    static Expression asCase(Expression label) {
        return at(label, call(ScriptComparisons.class, "asCase", span(label)));
    }

    /** Gives a new expression the place of the one that it stands for. */
    static Expression at(Expression original, Expression replacement) {
        replacement.setSourcePosition(original);
        return replacement;
    }

    private Expression binary(BinaryExpression binary) {
        String operator = binary.getOperation().getText();
        Expression left = binary.getLeftExpression();
        Expression right = binary.getRightExpression();
        if (OPERATIONS.containsKey(operator)) {
            return call(ScriptArithmetic.class, OPERATIONS.get(operator), left, right);
        }
        if (operator.equals("==") || operator.equals("!=")) {
            return call(
                    ScriptComparisons.class,
                    requireNonNull(COMPARISONS.get(operator)),
                    beside(left, right),
                    beside(right, left));
        }
        if (COMPARISONS.containsKey(operator)) {
            return call(
                    ScriptComparisons.class,
                    COMPARISONS.get(operator),
                    left,
                    operator.endsWith("in") ? span(right) : right);
        }
        Expression again = reread(left);
        if (again != null && operator.equals("[") && right.getText().equals("date")) {
            binary.setRightExpression(call(ScriptComparisons.class, "key", again, right));
        }
        if (binary instanceof DeclarationExpression
                && left instanceof VariableExpression variable
                && Set.of("int", "Integer").contains(variable.getOriginType().getName())) {
            narrow.add(variable.getName());
        }
        String assigning =
                operator.length() == 2 && operator.endsWith("=") ? OPERATIONS.get(operator.substring(0, 1)) : null;
        BinaryExpression result = assigning == null || again == null
                ? binary
                : new BinaryExpression(
                        left,
                        Token.newSymbol(Types.ASSIGN, binary.getLineNumber(), binary.getColumnNumber()),
                        call(ScriptArithmetic.class, assigning, again, right));
        if (result.getOperation().getType() == Types.ASSIGN
                && narrow.contains(left.getText())
                && !(right instanceof EmptyExpression)) {
            result.setRightExpression(
                    at(binary, call(ScriptArithmetic.class, "fittingInt", result.getRightExpression())));
        }
        return result;
    }

    /** Returns one side of an equality. If the other is the day, a fraction on this one could never be equal. */
    private static Expression beside(Expression side, Expression other) {
        return other instanceof VariableExpression variable
                        && variable.getName().equals("day")
                ? at(side, call(ScriptComparisons.class, "wholeDay", side))
                : side;
    }

    /** Groovy's own ranges hold only whole steps, and cannot span dates. */
    private static Expression span(Expression expression) {
        return expression instanceof RangeExpression range
                ? call(
                        ScriptComparisons.class,
                        "span",
                        range.getFrom(),
                        range.getTo(),
                        new ConstantExpression(range.isExclusiveLeft()),
                        new ConstantExpression(range.isExclusiveRight()))
                : expression;
    }

    /** Returns a second reading of an expression, if reading it twice has no effects. */
    private static @Nullable Expression reread(Expression target) {
        if (target instanceof VariableExpression variable) {
            return at(variable, new VariableExpression(variable.getName()));
        }
        if (target instanceof PropertyExpression property && property.getProperty() instanceof ConstantExpression) {
            Expression owner = reread(property.getObjectExpression());
            return owner == null ? null : new PropertyExpression(owner, property.getProperty());
        }
        if (target instanceof BinaryExpression element
                && element.getOperation().getType() == Types.LEFT_SQUARE_BRACKET) {
            Expression owner = reread(element.getLeftExpression());
            Expression index = reread(element.getRightExpression());
            return owner == null || index == null ? null : new BinaryExpression(owner, element.getOperation(), index);
        }
        return target instanceof ConstantExpression ? target : null;
    }

    private static Expression call(Class<?> owner, String operation, Expression... arguments) {
        return new StaticMethodCallExpression(
                ClassHelper.make(owner), operation, new ArgumentListExpression(arguments));
    }
}
