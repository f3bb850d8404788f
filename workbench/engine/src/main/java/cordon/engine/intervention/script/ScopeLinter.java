package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.FieldNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.jspecify.annotations.Nullable;

/** Warns of a variable that reaches further than the user expects, as a static one does, or less far. */
final class ScopeLinter {
    private static final String UNCHANGING_TYPES =
            "(java\\.\\w+\\.)?(int|long|double|float|short|byte|char|boolean|Integer|Long|Double|Float|Boolean|Number"
                    + "|BigDecimal|BigInteger|String|LocalDate)";

    private final SourceText source;
    private final Problems problems;

    ScopeLinter(SourceText source, Problems problems) {
        this.source = source;
        this.problems = problems;
    }

    static boolean isMarked(AnnotatedNode node, String annotation) {
        return node.getAnnotations().stream()
                .anyMatch(mark -> mark.getClassNode().getNameWithoutPackage().equals(annotation));
    }

    /** Checks a class as it was written, before any of it is rewritten. */
    void check(ClassNode type) {
        for (FieldNode field : type.getFields()) {
            if (!field.isEnum() && field.getLineNumber() > 0) {
                checkStatic(
                        field.getName(),
                        field.getModifiers(),
                        field.getOriginType(),
                        field.getInitialExpression(),
                        field.getLineNumber());
            }
        }
        if (isMarked(type, "Singleton")) {
            warnOfStatic("the one instance of " + type.getName(), type.getLineNumber());
        }
        if (type.isScript()) {
            checkScript(type);
        }
    }

    private void checkScript(ClassNode script) {
        LoopLinter.check(script, source, problems);
        Map<String, Integer> locals = new HashMap<>();
        for (Statement statement : script.getModule().getStatementBlock().getStatements()) {
            if (statement instanceof ExpressionStatement line
                    && line.getExpression() instanceof DeclarationExpression declaration) {
                if (!isMarked(declaration, "Field")) {
                    locals.putAll(VariableUse.in(declaration.getLeftExpression()).read);
                } else if (declaration.getLeftExpression() instanceof VariableExpression field) {
                    checkStatic(
                            field.getName(),
                            field.getModifiers(),
                            field.getOriginType(),
                            declaration.getRightExpression(),
                            declaration.getLineNumber());
                }
            }
        }
        script.getMethods().stream()
                .filter(method -> method.getCode() != null && !method.isScriptBody())
                .forEach(function -> checkFunction(function, locals));
    }

    /** Reading what a function cannot see is an error when it runs, unless it is then found elsewhere. */
    private void checkFunction(MethodNode function, Map<String, Integer> locals) {
        VariableUse use = VariableUse.in(function.getCode());
        Stream.of(function.getParameters()).forEach(parameter -> use.declared.put(parameter.getName(), 0));
        use.read.forEach((name, line) -> {
            boolean recorded = source.text().contains("record '" + name + "'")
                    || source.text().contains("record \"" + name + "\"");
            if (locals.containsKey(name) && (use.assignsOuter(name) || (recorded && use.readsOuter(name)))) {
                problems.warn(
                        source.at(line),
                        "a function does not see a variable that is declared with def, so this is not the " + name
                                + " of " + source.lineSeenFrom(line, requireNonNull(locals.get(name))),
                        "To share it, leave def out on that line. Otherwise give this one another name.");
            }
        });
    }

    private void checkStatic(String name, int modifiers, ClassNode type, @Nullable Expression value, int line) {
        boolean constant =
                Modifier.isFinal(modifiers) && (type.getName().matches(UNCHANGING_TYPES) || isNumberOrText(value));
        if (Modifier.isStatic(modifiers) && !constant) {
            warnOfStatic(name, line);
        }
    }

    private void warnOfStatic(String what, int line) {
        problems.warn(
                source.at(line),
                what + " is static, so all replicates, variants and threads share it",
                "Make it a variable of the script, or a field without static: each run gets its own copy of those.");
    }

    /** A name counts as one, since whatever it names has been checked where it is declared. */
    private static boolean isNumberOrText(@Nullable Expression value) {
        if (value instanceof BinaryExpression binary) {
            return isNumberOrText(binary.getLeftExpression()) && isNumberOrText(binary.getRightExpression());
        }
        return value instanceof ConstantExpression
                || value instanceof GStringExpression
                || value instanceof UnaryMinusExpression
                || value instanceof VariableExpression
                || value instanceof PropertyExpression
                || (value instanceof MethodCallExpression call
                        && call.getObjectExpression().getText().equals("Math"));
    }
}
