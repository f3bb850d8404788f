package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.SourceText;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Turns a script's numbers, operators and calls into those of {@link ScriptArithmetic} and its neighbours. */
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
    // The variables that hold a plain number of the calendar, as after def month = date.monthValue.
    private final Map<String, CalendarField> calendarNumbers = new HashMap<>();

    private final SourceText source;

    /** How a comparison bears on the answer of the code around it. */
    enum Sense {
        AS_WRITTEN,
        NEGATED,
        /** It chooses a branch, and so says nothing of the answer. */
        BRANCHING;

        Sense negated() {
            return this == AS_WRITTEN ? NEGATED : this == NEGATED ? AS_WRITTEN : BRANCHING;
        }
    }

    OperatorRewriter(SourceText source) {
        this.source = source;
    }

    /** Rewrites an expression whose parts have been rewritten. */
    Expression rewritten(Expression expression, Sense sense) {
        if (expression instanceof BinaryExpression binary
                && sense != Sense.BRANCHING
                && binary.getOperation().getText().matches("[<>]=?")) {
            return at(binary, traced(binary, sense == Sense.NEGATED));
        }
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof BigDecimal decimal) {
            return at(expression, new ConstantExpression(decimal.doubleValue()));
        }
        if (expression instanceof ConstantExpression constant
                && constant.getValue() instanceof Integer whole
                && ScriptArithmetic.whole(whole) instanceof Long wide) {
            return at(expression, new ConstantExpression(wide));
        }
        if (expression instanceof MethodCallExpression call) {
            return at(call, method(call));
        }
        if (expression instanceof RangeExpression range) {
            return at(range, ofNames(range));
        }
        return expression instanceof BinaryExpression binary ? at(binary, binary(binary)) : expression;
    }

    /** Returns what follows {@code case}, so that it matches as {@code in} does. */
    Expression asCase(Expression label, Expression subject) {
        return at(label, call(ScriptComparisons.class, "asCase", checked("checked", span(label), subject)));
    }

    /** Gives a new expression the place of the one that it stands for. */
    static Expression at(Expression original, Expression replacement) {
        replacement.setSourcePosition(original);
        return replacement;
    }

    /** Has a comparison show its sides to whoever traces the condition that it is in. */
    private Expression traced(BinaryExpression binary, boolean negated) {
        String operator = binary.getOperation().getText();
        String opposite = (operator.startsWith("<") ? ">" : "<") + (operator.endsWith("=") ? "" : "=");
        return call(
                ScriptComparisons.class,
                "compare",
                binary.getLeftExpression(),
                binary.getRightExpression(),
                new ConstantExpression(operator),
                new ConstantExpression(code(binary.getLeftExpression())),
                new ConstantExpression(negated ? opposite : operator),
                new ConstantExpression(code(binary.getRightExpression())));
    }

    private String code(Expression side) {
        return side.getLineNumber() < 1
                ? side.getText()
                : source.at(
                                        side.getLineNumber(),
                                        side.getColumnNumber() - 1,
                                        side.getLastLineNumber() == side.getLineNumber()
                                                ? side.getLastColumnNumber() - side.getColumnNumber()
                                                : 40)
                                .stretch()
                                .strip()
                        + (side.getLastLineNumber() == side.getLineNumber() ? "" : " ...");
    }

    private Expression method(MethodCallExpression call) {
        String name = call.getMethodAsString();
        Expression receiver = call.getObjectExpression();
        List<Expression> arguments =
                InvocationWriter.makeArgumentList(call.getArguments()).getExpressions();
        if (name == null
                || Set.of("this", "super", "Math").contains(receiver.getText())
                || (!ScriptCalls.changes(name) && arguments.stream().allMatch(OperatorRewriter::isAsInGroovy))) {
            return call;
        }
        if (name.equals("contains") && arguments.size() == 1 && !call.isSpreadSafe()) {
            receiver = checked("checked", span(receiver), arguments.get(0));
        } else if (ScriptCalls.looksUpKey(name) && !arguments.isEmpty()) {
            receiver = checked("checkedKeys", receiver, arguments.get(0));
        }
        return call(
                ScriptCalls.class,
                call.isSpreadSafe() ? "callOnEach" : call.isSafe() ? "callIfPresent" : "call",
                receiver,
                new ConstantExpression(name),
                new ListExpression(arguments));
    }

    /** Returns whether an argument is surely no number of a type that only scripts give. */
    private static boolean isAsInGroovy(Expression argument) {
        return argument instanceof ClosureExpression
                || argument instanceof ListExpression
                || argument instanceof MapExpression
                || argument instanceof GStringExpression
                || (argument instanceof ConstantExpression constant
                        && !(constant.getValue() instanceof Double || constant.getValue() instanceof Long));
    }

    /** Has what a plain number of the calendar is tested against checked first. */
    private Expression checked(String check, Expression tested, Expression subject) {
        CalendarField field = fieldIn(subject);
        return field == null ? tested : at(tested, call(CalendarField.class, check, constant(field), tested));
    }

    private @Nullable CalendarField fieldIn(Expression expression) {
        return expression instanceof PropertyExpression || expression instanceof MethodCallExpression
                ? CalendarField.readBy(expression.getText())
                : calendarNumbers.get(expression.getText());
    }

    /** Spells out a range of months or weekdays by name, which Groovy would refuse, or count backwards. */
    private static Expression ofNames(RangeExpression range) {
        Enum<?> from = calendarName(range.getFrom());
        Enum<?> to = calendarName(range.getTo());
        boolean texts = range.getFrom() instanceof ConstantExpression;
        if (from == null || to == null || from.getDeclaringClass() != to.getDeclaringClass()) {
            return range;
        }
        Enum<?>[] all = from.getDeclaringClass().getEnumConstants();
        int first = List.of(all).indexOf(from);
        int last = first + Math.floorMod(List.of(all).indexOf(to) - first, all.length);
        if (!texts && last < all.length) {
            return range;
        }
        return new ListExpression(IntStream.rangeClosed(
                        first + (range.isExclusiveLeft() ? 1 : 0), last - (range.isExclusiveRight() ? 1 : 0))
                .mapToObj(place -> all[place % all.length])
                .map(value -> texts ? new ConstantExpression(value.name()) : constant(value))
                .collect(Collectors.toList()));
    }

    /** Returns the month or the weekday that is written as 'MAY' or as Month.MAY, or null. */
    static @Nullable Enum<?> calendarName(Expression expression) {
        return expression instanceof ConstantExpression || expression instanceof PropertyExpression
                ? CalendarField.named(expression.getText().replaceFirst("^(java\\.time\\.)?(Month|DayOfWeek)\\.", ""))
                : null;
    }

    private static Expression constant(Enum<?> value) {
        return GeneralUtils.propX(GeneralUtils.classX(value.getDeclaringClass()), value.name());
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
                    checked("checked", beside(left, right), right),
                    checked("checked", beside(right, left), left));
        }
        if (COMPARISONS.containsKey(operator)) {
            return call(
                    ScriptComparisons.class,
                    COMPARISONS.get(operator),
                    left,
                    operator.endsWith("in") ? checked("checked", span(right), left) : right);
        }
        if (binary.getOperation().getType() == Types.LEFT_SQUARE_BRACKET) {
            binary.setLeftExpression(
                    at(left, call(ScriptLookups.class, "indexed", checked("checkedKeys", left, right))));
            return binary;
        }
        if (Types.isAssignment(binary.getOperation().getType()) && left instanceof VariableExpression variable) {
            calendarNumbers.compute(variable.getName(), (name, before) -> operator.equals("=") ? fieldIn(right) : null);
        }
        Expression again = reread(left);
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
        if (target instanceof StaticMethodCallExpression call
                && call.getMethod().equals("indexed")
                && call.getArguments() instanceof ArgumentListExpression arguments) {
            Expression table = reread(arguments.getExpression(0));
            return table == null ? null : call(ScriptLookups.class, "indexed", table);
        }
        return target instanceof ConstantExpression ? target : null;
    }

    private static Expression call(Class<?> owner, String operation, Expression... arguments) {
        return new StaticMethodCallExpression(
                ClassHelper.make(owner), operation, new ArgumentListExpression(arguments));
    }
}
