package cordon.engine.script;

import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Source;
import cordon.engine.problem.Words;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.syntax.Types;

/** Refuses what Groovy would read, in silence, as something that the user did not mean. */
final class Traps {
    private static final Pattern DATE = Pattern.compile(
            "(19|20|21)\\d\\d([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/])\\d\\d?\\3(19|20|21)\\d\\d|\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern SHORT_DATE = Pattern.compile("\\d\\d?([-/])\\d\\d?\\1\\d\\d");

    private final BitSet linesWithDates = new BitSet();
    private final Source source;
    private final Problems problems;

    Traps(Source source, Problems problems) {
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

    void check(ExpressionStatement statement) {
        // To Groovy, an option on a line of its own is a label on a statement that does nothing.
        if (statement.getStatementLabels() != null
                && !statement.getStatementLabels().isEmpty()) {
            problems.error(
                    source.at(statement.getLineNumber()),
                    Words.quote(statement.getStatementLabels().get(0) + ":") + " belongs to no verb",
                    "If it continues the line before, end that line with a comma.");
        }
    }

    void check(Expression expression) {
        Location at = source.at(
                expression.getLineNumber(),
                Math.max(0, expression.getColumnNumber() - 1),
                Math.max(0, expression.getLastColumnNumber() - expression.getColumnNumber()));
        if (expression instanceof BinaryExpression binary) {
            check(binary, at);
        } else if (expression instanceof ConstantExpression
                && at.stretch().matches("-?0[\\d_]{2,}")
                && !linesWithDates.get(at.line())) {
            problems.error(at, "Groovy reads " + at.stretch() + " as an octal number", "Remove the leading 0.");

        } else if (expression instanceof MethodCallExpression || expression instanceof ConstructorCallExpression) {
            checkCall(expression.getText(), at);
        }
    }

    private void check(BinaryExpression binary, Location at) {
        if (DATE.matcher(at.stretch().replaceAll("[() ]", "")).matches()
                || SHORT_DATE.matcher(at.stretch()).matches()) {
            problems.add(bareDate(at));
            linesWithDates.set(at.line());
        } else if (binary.getOperation().getType() == Types.BITWISE_XOR) {
            problems.error(at, "in Groovy, ^ is not a power", "Write ** for a power, or != for \"one or the other\".");
        }
    }

    private void checkCall(String call, Location at) {
        if (call.startsWith("System.exit(")) {
            problems.error(
                    at, "System.exit would end Cordon without results", "To leave the script early, write return.");
        } else if (call.matches("Math\\.random\\(\\)|new (java\\.util\\.)?Random\\(\\)")) {
            problems.error(
                    at, "this ignores the seed, so results would not repeat", "Use random, as in random.nextDouble().");
        }
    }
}
