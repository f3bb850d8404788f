package cordon.engine.intervention.script;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.syntax.Types;

/** Refuses, or warns of, what Groovy would read in silence as something that the user did not mean. */
final class ScriptLinter {
    private static final Pattern DATE = Pattern.compile(
            "(19|20|21)\\d\\d([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/])\\d\\d?\\3(19|20|21)\\d\\d|\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern SHORT_DATE = Pattern.compile("\\d\\d?([-/])\\d\\d?\\1\\d\\d");

    private static final Pattern UNSEEDED =
            Pattern.compile("(java\\.lang\\.Math|(\\w+\\.)*StrictMath)\\.random\\(\\)|(\\w+\\.)*UUID\\.randomUUID\\(\\)"
                    + "|new (\\w+\\.)*(SecureRandom\\(.*|SplittableRandom\\(\\)|\\w*Random\\(System\\..*)"
                    + "|(\\w+\\.)*(RandomGenerator\\.(getDefault|of)|SecureRandom\\.getInstance\\w*)\\([^()]*\\)"
                    + "|this\\.shuffled?\\(\\)");

    private static final Pattern OPENS_A_FILE = Pattern.compile(
            "(?s)new (\\w+\\.)*(File|FileReader|FileInputStream|RandomAccessFile)\\(.*|(\\w+\\.)*(Path\\.of|Paths\\.get)\\(.*");

    private final BitSet linesWithDates = new BitSet();
    private final SourceText source;
    private final Problems problems;

    ScriptLinter(SourceText source, Problems problems) {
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
                    Wording.quote(statement.getStatementLabels().get(0) + ":") + " belongs to no verb",
                    "If it continues the line before, end that line with a comma.");
        }
        String line = source.line(statement.getLineNumber());
        if (line.matches("\\s*(- |\\+[^+]).*")
                && statement.getColumnNumber() - 1
                        == line.length() - line.stripLeading().length()) {
            problems.error(
                    source.at(statement.getLineNumber()),
                    "Groovy takes this line for a statement of its own, and does not add it to the line before",
                    "Put the sign at the end of the line before.");
        }
    }

    void check(Expression expression) {
        Location at = place(expression);
        if (expression instanceof BinaryExpression binary) {
            check(binary, at);
        } else if (expression instanceof ConstantExpression
                && at.stretch().matches("-?0[\\d_]{2,}")
                && !linesWithDates.get(at.line())) {
            problems.error(at, "Groovy reads " + at.stretch() + " as an octal number", "Remove the leading 0.");

        } else if (expression instanceof ConstantExpression && at.stretch().matches("[1-9]\\d{0,2}\\.000")) {
            String whole = at.stretch().replace(".000", "");
            problems.error(
                    at,
                    "Groovy reads " + at.stretch() + " as " + whole,
                    "Write " + whole + "_000 if the point marks thousands, and otherwise " + whole + ".");
        } else if (expression instanceof MethodCallExpression || expression instanceof ConstructorCallExpression) {
            checkCall(expression.getText(), at);
            if (OPENS_A_FILE.matcher(expression.getText()).matches()) {
                warnOfFile(expression);
            }
        } else if (expression instanceof CastExpression cast
                && cast.getType().getNameWithoutPackage().equals("File")) {
            warnOfFile(expression);
        }
    }

    void refuseReturn(int line) {
        problems.error(
                source.at(line),
                "this return would also end the script that includes this file",
                "Put the lines after it inside an if.");
    }

    private void warnOfFile(Expression opening) {
        problems.warn(
                source.at(opening.getLineNumber()),
                "Cordon cannot record a file that a script opens itself, so the results would not show that it has changed",
                "Read it with table, as in table('plan.csv').each { row -> ... }. To write a series, use record.");
    }

    /** Finds a misspelt option also in a branch that is never taken. */
    void checkOptions(String verb, List<Expression> arguments) {
        List<String> known = ControlMeasureReader.OPTIONS.get(verb);
        if (known == null
                || arguments.size() != (verb.matches("set|scale") ? 2 : 1)
                || !(arguments.get(0) instanceof MapExpression options)) {
            return;
        }
        for (MapEntryExpression entry : options.getMapEntryExpressions()) {
            if (entry.getKeyExpression() instanceof ConstantExpression key && !known.contains(key.getText())) {
                problems.error(
                        source.at(
                                entry.getLineNumber(),
                                Math.max(0, entry.getColumnNumber() - 1),
                                key.getText().length()),
                        verb + " has no option " + Wording.quote(key.getText()),
                        Suggestion.among(key.getText(), known));
            }
        }
    }

    /** Refuses a call of something that the script does not define, and whose name is nearly a verb's. */
    void checkSpelling(MethodCallExpression call) {
        String name = String.valueOf(call.getMethodAsString());
        Suggestion.nearest(name, ScriptVerbs.EXAMPLES.keySet())
                .filter(verb -> name.length() > 3 && Math.abs(name.length() - verb.length()) <= 1)
                .ifPresent(verb -> problems.error(
                        source.at(call.getLineNumber(), Math.max(0, call.getColumnNumber() - 1), name.length()),
                        "a script has no verb " + Wording.quote(name),
                        "Did you mean " + Wording.quote(verb) + "?"));
    }

    private void check(BinaryExpression binary, Location at) {
        if (DATE.matcher(at.stretch().replaceAll("[() ]", "")).matches()
                || SHORT_DATE.matcher(at.stretch()).matches()) {
            problems.add(bareDate(at));
            linesWithDates.set(at.line());
        } else if (binary.getOperation().getType() == Types.BITWISE_XOR) {
            problems.error(at, "in Groovy, ^ is not a power", "Write ** for a power, or != for \"one or the other\".");
        } else if (Set.of("||", "&&").contains(binary.getOperation().getText())) {
            Stream.of(binary.getLeftExpression(), binary.getRightExpression())
                    .filter(ScriptLinter::isBareValue)
                    .forEach(value -> problems.warn(
                            source.at(value.getLineNumber()),
                            "the value " + place(value).stretch() + " stands alone beside "
                                    + binary.getOperation().getText() + ", and is compared with nothing",
                            "To test for several values, write as in: date.dayOfWeek in ['SATURDAY', 'SUNDAY']"));
        }
    }

    private Location place(Expression expression) {
        return source.at(
                expression.getLineNumber(),
                Math.max(0, expression.getColumnNumber() - 1),
                Math.max(0, expression.getLastColumnNumber() - expression.getColumnNumber()));
    }

    private static boolean isBareValue(Expression side) {
        return (side instanceof ConstantExpression constant
                        && (constant.getValue() instanceof Number || constant.getValue() instanceof String))
                || side instanceof GStringExpression
                || side instanceof ListExpression
                || side instanceof RangeExpression
                || OperatorRewriter.calendarName(side) != null;
    }

    private void checkCall(String call, Location at) {
        if (call.startsWith("System.exit(")) {
            problems.error(
                    at, "System.exit would end Cordon without results", "To leave the script early, write return.");
        } else if (call.matches("Math\\.random\\(\\)|new (java\\.util\\.)?Random\\(\\)")) {
            problems.error(
                    at, "this ignores the seed, so results would not repeat", "Use random, as in random.nextDouble().");
        } else if (UNSEEDED.matcher(call).matches()) {
            problems.warn(
                    new Location(at.file(), at.line(), 0, 0, at.text()),
                    "this ignores the seed, so results will not repeat",
                    "Use random, as in random.nextDouble() or list.shuffle(random).");
        }
    }
}
