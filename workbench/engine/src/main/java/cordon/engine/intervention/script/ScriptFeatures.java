package cordon.engine.intervention.script;

import cordon.engine.model.Series;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** What a script's text shows that it may do, which is known before it has run. */
final class ScriptFeatures {
    private static final String COMPARISON = "[<>]=?|[=!]=|!?in";
    private static final Set<String> ROUNDINGS =
            Set.of("round", "rint", "floor", "ceil", "trunc", "intValue", "toInteger");

    final Set<String> recorded = new LinkedHashSet<>();

    /** The lines of the effects in each block, by the block's line. */
    final Map<Integer, List<Integer>> effects = new HashMap<>();

    /** The line on which each variable is first declared. */
    final Map<String, Integer> declared = new LinkedHashMap<>();

    /** The variables that are marked {@code @Field}. */
    final Set<String> fields = new HashSet<>();

    /** The lines that belong to a function. */
    final BitSet inFunctions = new BitSet();

    boolean computesNames;
    boolean moves;
    boolean drawsRandomNumbers;
    boolean vaccinates;
    boolean rt;
    boolean rounds;
    boolean compares;

    /** The inputs, and the variables that are computed from them. */
    private final Set<String> fromInputs = new HashSet<>(Set.of("inputs"));

    void noteFunctions(ClassNode type) {
        type.getMethods().stream()
                .filter(method -> method.getLineNumber() > 0 && !method.isScriptBody())
                .forEach(function -> inFunctions.set(function.getLineNumber(), function.getLastLineNumber() + 1));
    }

    void note(Expression expression, boolean inClosure) {
        if (expression instanceof BinaryExpression binary
                && Stream.of(binary.getText().split("\\W+", -1)).anyMatch(fromInputs::contains)) {
            String operation = binary.getOperation().getText();
            // A test of an input is a step in it, as a rounding is.
            rounds |= operation.matches(COMPARISON);
            if (operation.matches("[-+*/]?=")) {
                fromInputs.add(binary.getLeftExpression().getText());
            }
        }
        if (expression instanceof MethodCallExpression call) {
            note(call);
        } else if (expression instanceof DeclarationExpression declaration) {
            declared.putIfAbsent(declaration.getLeftExpression().getText(), declaration.getLineNumber());
            if (ScopeLinter.isMarked(declaration, "Field")) {
                fields.add(declaration.getLeftExpression().getText());
            }
        } else if (expression instanceof BinaryExpression binary && inClosure) {
            // A test of the day against a number is the same whatever the parameters are.
            boolean ofDay = binary.getText().matches("\\(\\(?(day|date)\\b[^a-zA-Z]*(in[^a-zA-Z]*)?");
            compares |= binary.getOperation().getText().matches(COMPARISON) && !ofDay;
        } else if (expression instanceof CastExpression cast) {
            rounds |= cast.getType().getName().matches("int|long|Integer|Long");
        } else if (expression instanceof VariableExpression || expression instanceof ConstantExpression) {
            rt |= expression.getText().equals(Series.RT.name());
            drawsRandomNumbers |= expression.getText().matches("random|ThreadLocalRandom");
        }
    }

    private void note(MethodCallExpression call) {
        String name = call.getMethodAsString();
        moves |= "move".equals(name);
        drawsRandomNumbers |= name != null && (name.equals("random") || ScriptCalls.shuffles(name));
        vaccinates |= name == null || name.equals("vaccinate");
        rounds |= name != null && ROUNDINGS.contains(name);
        if ("record".equals(name)
                && call.getArguments() instanceof TupleExpression arguments
                && !arguments.getExpressions().isEmpty()
                && arguments.getExpression(0) instanceof ConstantExpression series
                && series.getValue() instanceof String text) {
            recorded.add(text);
        } else {
            computesNames |= name == null || name.equals("record");
        }
    }
}
