package cordon.engine.script;

import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Source;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's arithmetic so that it loses no numbers, and refuses dates that Groovy would take for sums. */
final class ScriptRewriter extends CompilationCustomizer {
    private static final Map<String, String> OPERATIONS =
            Map.of("+", "plus", "-", "minus", "*", "multiply", "/", "div");
    private static final Pattern DATE = Pattern.compile(
            "(19|20|21)\\d\\d([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/])\\d\\d?\\3(19|20|21)\\d\\d|\\d{4}-\\d\\d-\\d\\d");

    private final Source source;
    private final Problems problems;

    ScriptRewriter(Source source, Problems problems) {
        super(CompilePhase.CONVERSION);
        this.source = source;
        this.problems = problems;
    }

    static Problem bareDate(Location at) {
        return Problem.error(
                at,
                "a date needs quotation marks: without them, Groovy takes " + at.stretch() + " for arithmetic",
                "Write it as year-month-day in quotes, such as '"
                        + (at.stretch().matches("\\d{4}-.*") ? at.stretch() : "2020-03-14") + "'.");
    }

    @Override
    public void call(SourceUnit unit, GeneratorContext context, ClassNode type) {
        new ClassCodeExpressionTransformer() {
            @Override
            protected SourceUnit getSourceUnit() {
                return unit;
            }

            @Override
            public @Nullable Expression transform(@Nullable Expression expression) {
                if (expression instanceof ClosureExpression closure) {
                    closure.getCode().visit(this);
                    return closure;
                }
                if (expression instanceof BinaryExpression binary) {
                    refuseBareDate(binary);
                }
                return expression == null ? null : rewritten(super.transform(expression));
            }
        }.visitClass(type);
    }

    private void refuseBareDate(BinaryExpression binary) {
        Location at = source.at(
                binary.getLineNumber(),
                Math.max(0, binary.getColumnNumber() - 1),
                Math.max(0, binary.getLastColumnNumber() - binary.getColumnNumber()));
        if (DATE.matcher(at.stretch().replaceAll("[() ]", "")).matches()) {
            problems.add(bareDate(at));
        }
    }

    private static Expression rewritten(Expression expression) {
        Expression result = expression;
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof BigDecimal decimal) {
            result = new ConstantExpression(decimal.doubleValue());
        } else if (expression instanceof BinaryExpression binary) {
            String operator = binary.getOperation().getText();
            String plain = OPERATIONS.get(operator);
            String assigning =
                    operator.length() == 2 && operator.endsWith("=") ? OPERATIONS.get(operator.substring(0, 1)) : null;
            if (plain != null) {
                result = call(plain, binary.getLeftExpression(), binary);
            } else if (assigning != null && binary.getLeftExpression() instanceof VariableExpression variable) {
                Expression read = new VariableExpression(variable.getName());
                read.setSourcePosition(variable);
                result = new BinaryExpression(
                        variable,
                        Token.newSymbol(Types.ASSIGN, binary.getLineNumber(), binary.getColumnNumber()),
                        call(assigning, read, binary));
            }
        }
        result.setSourcePosition(expression);
        return result;
    }

    private static Expression call(String operation, Expression left, BinaryExpression binary) {
        return new StaticMethodCallExpression(
                ClassHelper.make(Arithmetic.class),
                operation,
                new ArgumentListExpression(left, binary.getRightExpression()));
    }
}
