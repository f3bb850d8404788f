package cordon.engine.intervention.script;

import cordon.engine.model.Series;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** What a script's text shows that it may do, which is known before it has run. */
@SuppressWarnings("serial") // Its collections are the JDK's own.
final class ScriptFeatures implements Serializable {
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

    /** The functions and the variables outside any braces, each with its line. */
    final Map<String, Integer> defined = new HashMap<>();

    /** The lines of the verbs outside any function or closure. */
    final Set<Integer> statements = new TreeSet<>();

    /** The names of effects that are spelt out. */
    final Set<String> effectNames = new LinkedHashSet<>();

    // Each condition is known by its verb's line and its option, and two verbs may share a line.
    private final Set<List<Object>> pureConditions = new HashSet<>();
    private final Set<List<Object>> impureConditions = new HashSet<>();

    /** Whether an effect in a function or a closure has a name that is not spelt out. */
    boolean computesEffectNames;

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
                .forEach(function -> {
                    inFunctions.set(function.getLineNumber(), function.getLastLineNumber() + 1);
                    defined.putIfAbsent(function.getName(), function.getLineNumber());
                });
    }

    /** Notes an effect's call, as it is written. */
    void noteEffect(int line, List<Expression> arguments, boolean nested, ClassNode script) {
        boolean named = false;
        for (MapEntryExpression option : !arguments.isEmpty() && arguments.get(0) instanceof MapExpression options
                ? options.getMapEntryExpressions()
                : List.<MapEntryExpression>of()) {
            String key = option.getKeyExpression().getText();
            if (key.equals("name") && option.getValueExpression() instanceof ConstantExpression name) {
                effectNames.add(name.getText());
                named = true;
            } else if (option.getValueExpression() instanceof ClosureExpression condition
                    && SideEffects.areAbsent(condition, script)) {
                pureConditions.add(List.of(line, key));
            } else if (key.matches("when|release")) {
                impureConditions.add(List.of(line, key));
            }
        }
        computesEffectNames |= nested && !named;
    }

    boolean isPure(int line, String option) {
        return pureConditions.contains(List.of(line, option)) && !impureConditions.contains(List.of(line, option));
    }

    void note(Expression expression, boolean inClosure) {
        if (expression instanceof BinaryExpression assignment
                && assignment.getOperation().getText().equals("=")
                && !inClosure
                && !inFunctions.get(Math.max(0, expression.getLineNumber()))) {
            defined.putIfAbsent(assignment.getLeftExpression().getText(), expression.getLineNumber());
        }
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
