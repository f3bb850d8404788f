package cordon.engine.script;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.ArrayExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's arithmetic so that it loses no numbers, and its verbs so that they know their lines. */
final class ScriptRewriter extends CompilationCustomizer {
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

    private final Traps traps;
    private final Mentions mentions;
    // A function or a variable of the user's own hides a verb of the same name.
    private final Set<String> ownNames = new HashSet<>();

    ScriptRewriter(Traps traps, Mentions mentions) {
        super(CompilePhase.CONVERSION);
        this.traps = traps;
        this.mentions = mentions;
    }

    @Override
    public void call(SourceUnit unit, GeneratorContext context, ClassNode type) {
        type.getMethods().forEach(method -> ownNames.add(method.getName()));
        new ClassCodeExpressionTransformer() {
            @Override
            protected SourceUnit getSourceUnit() {
                return unit;
            }

            @Override
            public void visitExpressionStatement(ExpressionStatement statement) {
                traps.check(statement);
                super.visitExpressionStatement(statement);
            }

            @Override
            public @Nullable Expression transform(@Nullable Expression expression) {
                if (expression instanceof ClosureExpression closure) {
                    closure.getCode().visit(this);
                    return closure;
                }
                if (expression == null) {
                    return null;
                }
                traps.check(expression);
                mentions.note(expression);
                if (expression instanceof DeclarationExpression declaration) {
                    ownNames.add(declaration.getLeftExpression().getText());
                }
                Expression inside = super.transform(expression);
                return inside instanceof MethodCallExpression call && type.isScript()
                        ? rewrittenCall(call)
                        : rewritten(inside);
            }
        }.visitClass(type);
    }

    private Expression rewrittenCall(MethodCallExpression call) {
        String name = String.valueOf(call.getMethodAsString());
        List<Expression> arguments =
                InvocationWriter.makeArgumentList(call.getArguments()).getExpressions();
        Expression result = call;
        if (call.isImplicitThis()
                && Verbs.EXAMPLES.containsKey(name)
                && !ownNames.contains(name)
                && arguments.stream().noneMatch(SpreadExpression.class::isInstance)) {
            MethodCallExpression verb = new MethodCallExpression(
                    new VariableExpression("this"),
                    "cordonVerb",
                    new ArgumentListExpression(
                            new ConstantExpression(name),
                            new ConstantExpression(call.getLineNumber(), true),
                            new ArrayExpression(ClassHelper.OBJECT_TYPE, arguments)));
            verb.setImplicitThis(false);
            result = verb;
        } else if (name.equals("contains")
                && arguments.size() == 1
                && arguments.get(0).getText().equals("date")) {
            result = call(Comparisons.class, "isIn", arguments.get(0), call.getObjectExpression());
        }
        result.setSourcePosition(call);
        return result;
    }

    /** Returns a second reading of what an assignment writes to, if reading it twice has no effects. */
    private static @Nullable Expression reread(Expression target) {
        if (target instanceof VariableExpression variable) {
            Expression read = new VariableExpression(variable.getName());
            read.setSourcePosition(variable);
            return read;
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

    private static Expression rewritten(Expression expression) {
        Expression result = expression;
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof BigDecimal decimal) {
            result = new ConstantExpression(decimal.doubleValue());
        } else if (expression instanceof ConstantExpression constant
                && constant.getValue() instanceof Integer whole
                && Arithmetic.whole(whole) instanceof Long wide) {
            result = new ConstantExpression(wide);
        } else if (expression instanceof BinaryExpression binary) {
            String operator = binary.getOperation().getText();
            String plain = OPERATIONS.get(operator);
            String assigning =
                    operator.length() == 2 && operator.endsWith("=") ? OPERATIONS.get(operator.substring(0, 1)) : null;
            Expression read = assigning == null ? null : reread(binary.getLeftExpression());
            if (plain != null) {
                result = call(Arithmetic.class, plain, binary.getLeftExpression(), binary.getRightExpression());
            } else if (operator.endsWith("in")
                    && binary.getRightExpression() instanceof RangeExpression range
                    && !range.isExclusiveLeft()) {
                Expression inside = call(
                        Comparisons.class,
                        range.isExclusiveRight() ? "isFromUntil" : "isBetween",
                        binary.getLeftExpression(),
                        new ListExpression(List.of(range.getFrom(), range.getTo())));
                result = operator.equals("in") ? inside : new NotExpression(inside);
            } else if (COMPARISONS.containsKey(operator)) {
                result = call(
                        Comparisons.class,
                        COMPARISONS.get(operator),
                        binary.getLeftExpression(),
                        binary.getRightExpression());
            } else if (assigning != null && read != null) {
                result = new BinaryExpression(
                        binary.getLeftExpression(),
                        Token.newSymbol(Types.ASSIGN, binary.getLineNumber(), binary.getColumnNumber()),
                        call(Arithmetic.class, assigning, read, binary.getRightExpression()));
            }
        }
        result.setSourcePosition(expression);
        return result;
    }

    private static Expression call(Class<?> owner, String operation, Expression left, Expression right) {
        return new StaticMethodCallExpression(
                ClassHelper.make(owner), operation, new ArgumentListExpression(left, right));
    }
}
