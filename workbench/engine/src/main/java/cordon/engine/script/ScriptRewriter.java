package cordon.engine.script;

import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Source;
import cordon.engine.problem.Words;
import java.math.BigDecimal;
import java.util.BitSet;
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
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's arithmetic so that it loses no numbers, and refuses what Groovy would misread in silence. */
final class ScriptRewriter extends CompilationCustomizer {
    private static final Map<String, String> OPERATIONS =
            Map.of("+", "plus", "-", "minus", "*", "multiply", "/", "div");
    private static final Pattern DATE = Pattern.compile(
            "(19|20|21)\\d\\d([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/])\\d\\d?\\3(19|20|21)\\d\\d|\\d{4}-\\d\\d-\\d\\d");

    private static final Pattern SHORT_DATE = Pattern.compile("\\d\\d?([-/])\\d\\d?\\1\\d\\d");

    private final BitSet linesWithDates = new BitSet();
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
            public void visitExpressionStatement(ExpressionStatement statement) {
                // To Groovy, an option on a line of its own is a label on a statement that does nothing.
                if (statement.getStatementLabels() != null
                        && !statement.getStatementLabels().isEmpty()) {
                    problems.error(
                            source.at(statement.getLineNumber()),
                            Words.quote(statement.getStatementLabels().get(0) + ":") + " belongs to no verb",
                            "If it continues the line before, end that line with a comma.");
                }
                super.visitExpressionStatement(statement);
            }

            @Override
            public @Nullable Expression transform(@Nullable Expression expression) {
                if (expression instanceof ClosureExpression closure) {
                    closure.getCode().visit(this);
                    return closure;
                }
                if (expression != null) {
                    refuseTraps(expression);
                }
                return expression == null ? null : rewritten(super.transform(expression));
            }
        }.visitClass(type);
    }

    private void refuseTraps(Expression expression) {
        Location at = source.at(
                expression.getLineNumber(),
                Math.max(0, expression.getColumnNumber() - 1),
                Math.max(0, expression.getLastColumnNumber() - expression.getColumnNumber()));
        if (expression instanceof BinaryExpression
                && (DATE.matcher(at.stretch().replaceAll("[() ]", "")).matches()
                        || SHORT_DATE.matcher(at.stretch()).matches())) {
            problems.add(bareDate(at));
            linesWithDates.set(at.line());
        } else if (expression instanceof ConstantExpression
                && at.stretch().matches("-?0[\\d_]{2,}")
                && !linesWithDates.get(at.line())) {
            problems.error(at, "Groovy reads " + at.stretch() + " as an octal number", "Remove the leading 0.");
        } else if (expression instanceof MethodCallExpression call
                && call.getText().startsWith("System.exit(")) {
            problems.error(
                    at, "System.exit would end Cordon without results", "To leave the script early, write return.");
        }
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
                result = call(plain, binary.getLeftExpression(), binary);
            } else if (assigning != null && read != null) {
                result = new BinaryExpression(
                        binary.getLeftExpression(),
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
