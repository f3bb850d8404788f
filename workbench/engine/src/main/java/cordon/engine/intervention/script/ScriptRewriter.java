package cordon.engine.intervention.script;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.ArrayExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.CaseStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.SwitchStatement;
import org.codehaus.groovy.ast.tools.ClosureUtils;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/**
 * Walks a script before it is compiled. It has the operators rewritten, tells each verb its line, and gives a closure in
 * a loop the value that the loop's variable has when the closure is made.
 */
final class ScriptRewriter extends CompilationCustomizer {
    private final ScriptLinter linter;
    private final ScopeLinter scopes;
    private final ScriptFeatures features;
    private final OperatorRewriter operators;
    private final SourceText source;

    ScriptRewriter(SourceText source, Problems problems, ScriptFeatures features) {
        super(CompilePhase.CONVERSION);
        this.linter = new ScriptLinter(source, problems);
        this.scopes = new ScopeLinter(source, problems);
        this.features = features;
        this.source = source;
        this.operators = new OperatorRewriter(source);
    }

    @Override
    public void call(SourceUnit unit, GeneratorContext context, ClassNode type) {
        scopes.check(type);
        features.noteFunctions(type);
        // Conditions are judged before any function that they call has been rewritten.
        type.getMethods().stream()
                .filter(method -> type.isScript() && method.getCode() != null)
                .forEach(method -> method.getCode().visit(new EffectFinder(type, !method.isScriptBody())));
        Transformer walk = new Transformer(unit, type.isScript());
        type.getMethods().forEach(method -> walk.ownNames.add(method.getName()));
        for (var method : type.getMethods()) {
            if ((method.getCode() != null
                            && VariableUse.in(method.getCode()).read.containsKey(ScriptVerbs.YIELDING))
                    || Stream.of(method.getParameters())
                            .anyMatch(parameter -> parameter.getName().equals(ScriptVerbs.YIELDING))) {
                walk.ownNames.add(ScriptVerbs.YIELDING);
            }
        }
        walk.visitClass(type);
        walk.unknownCalls.stream()
                .filter(call -> !walk.ownNames.contains(call.getMethodAsString()))
                .forEach(linter::checkSpelling);
    }

    /** Notes the effects and their conditions, as they are written. */
    private final class EffectFinder extends CodeVisitorSupport {
        private final ClassNode script;
        private int depth;

        EffectFinder(ClassNode script, boolean inFunction) {
            this.script = script;
            this.depth = inFunction ? 1 : 0;
        }

        @Override
        public void visitClosureExpression(ClosureExpression closure) {
            depth++;
            super.visitClosureExpression(closure);
            depth--;
        }

        @Override
        public void visitReturnStatement(ReturnStatement statement) {
            if (depth == 0 && !source.at(statement.getLineNumber()).file().equals(source.name())) {
                linter.refuseReturn(statement.getLineNumber());
            }
            super.visitReturnStatement(statement);
        }

        @Override
        public void visitMethodCallExpression(MethodCallExpression call) {
            String name = String.valueOf(call.getMethodAsString());
            if (call.isImplicitThis() && ScriptVerbs.EXAMPLES.containsKey(name) && depth == 0) {
                features.statements.add(call.getLineNumber());
            }
            if (call.isImplicitThis() && ControlMeasureReader.OPTIONS.containsKey(name)) {
                features.noteEffect(
                        call.getLineNumber(),
                        InvocationWriter.makeArgumentList(call.getArguments()).getExpressions(),
                        depth > 0,
                        script);
            }
            super.visitMethodCallExpression(call);
        }
    }

    private final class Transformer extends ClassCodeExpressionTransformer {
        // A function or a variable of the user's own hides a verb of the same name.
        final Set<String> ownNames = new HashSet<>();
        final List<MethodCallExpression> unknownCalls = new ArrayList<>();
        private final SourceUnit unit;
        private final boolean inScript;
        private final Deque<Integer> blocks = new ArrayDeque<>();
        private int closures;
        private OperatorRewriter.Sense sense = OperatorRewriter.Sense.AS_WRITTEN;
        // The variables of the loops around this point: those inside the innermost closure, and those outside it.
        private Set<String> looping = new TreeSet<>();
        private Set<String> captured = Set.of();
        private final Set<String> undeclared = new HashSet<>();

        Transformer(SourceUnit unit, boolean inScript) {
            this.unit = unit;
            this.inScript = inScript;
        }

        @Override
        protected SourceUnit getSourceUnit() {
            return unit;
        }

        @Override
        public void visitExpressionStatement(ExpressionStatement statement) {
            linter.check(statement);
            super.visitExpressionStatement(statement);
        }

        @Override
        public void visitSwitch(SwitchStatement statement) {
            super.visitSwitch(statement);
            for (CaseStatement branch : statement.getCaseStatements()) {
                branch.setExpression(operators.asCase(branch.getExpression(), statement.getExpression()));
            }
        }

        @Override
        public void visitForLoop(ForStatement loop) {
            Set<String> counters = VariableUse.countersOf(loop);
            undeclared.addAll(
                    VariableUse.in(loop.getCollectionExpression()).assigned.keySet());
            undeclared.removeAll(VariableUse.in(loop).declared.keySet());
            loop.setCollectionExpression(transform(loop.getCollectionExpression()));
            Set<String> outer = looping;
            looping = new TreeSet<>(outer);
            looping.addAll(counters);
            loop.getLoopBlock().visit(this);
            looping = outer;
        }

        @Override
        public @Nullable Expression transform(@Nullable Expression expression) {
            if (expression == null) {
                return null;
            }
            if (expression instanceof ClosureExpression closure) {
                return closure(closure);
            }
            linter.check(expression);
            features.note(expression, closures > 0);
            if (expression instanceof VariableExpression variable && captured.contains(variable.getName())) {
                return OperatorRewriter.at(expression, new VariableExpression(copyOf(variable.getName())));
            }
            if (expression instanceof BinaryExpression assignment
                    && assignment.getOperation().getType() == Types.ASSIGN) {
                ownNames.add(assignment.getLeftExpression().getText());
            }
            if (expression instanceof MethodCallExpression call && call.isImplicitThis() && inScript) {
                return call(call);
            }
            OperatorRewriter.Sense outer = sense;
            sense = expression instanceof NotExpression
                    ? sense.negated()
                    : expression instanceof BooleanExpression ? OperatorRewriter.Sense.BRANCHING : sense;
            Expression parts = super.transform(expression);
            sense = outer;
            return operators.rewritten(parts, sense);
        }

        /** Blocks run after their loop has ended, when its variable would have its last value for them all. */
        private Expression closure(ClosureExpression closure) {
            VariableUse use = VariableUse.in(closure);
            Set<String> outerLooping = looping;
            Set<String> outerCaptured = captured;
            // A counter without def may live on as the script's own variable, which a closure then assigns to.
            List<String> variables = looping.stream()
                    .filter(name -> use.readsOuter(name) && !(use.assignsOuter(name) && undeclared.contains(name)))
                    .toList();
            looping = new TreeSet<>();
            captured = new HashSet<>(outerCaptured);
            captured.addAll(variables);
            closures++;
            for (var parameter : ClosureUtils.getParametersSafe(closure)) {
                if (parameter.hasInitialExpression()) {
                    parameter.setInitialExpression(transform(parameter.getInitialExpression()));
                }
            }
            closure.getCode().visit(this);
            closures--;
            captured = outerCaptured;
            looping = outerLooping;
            if (variables.isEmpty()) {
                return closure;
            }
            Expression maker = new ClosureExpression(
                    variables.stream()
                            .map(name -> GeneralUtils.param(ClassHelper.dynamicType(), copyOf(name)))
                            .toArray(org.codehaus.groovy.ast.Parameter[]::new),
                    GeneralUtils.block(GeneralUtils.returnS(closure)));
            MethodCallExpression made = new MethodCallExpression(
                    OperatorRewriter.at(closure, maker),
                    "call",
                    new ArgumentListExpression(variables.stream()
                            .<Expression>map(VariableExpression::new)
                            .toList()));
            made.setImplicitThis(false);
            return OperatorRewriter.at(closure, made);
        }

        private Expression call(MethodCallExpression written) {
            String name = String.valueOf(written.getMethodAsString());
            boolean verb = ScriptVerbs.EXAMPLES.containsKey(name) && !ownNames.contains(name);
            boolean block = verb && (name.equals("at") || name.equals("daily"));
            if (verb && !blocks.isEmpty() && ControlMeasureReader.OPTIONS.containsKey(name)) {
                features.effects
                        .computeIfAbsent(blocks.peek(), line -> new ArrayList<>())
                        .add(written.getLineNumber());
            } else if (!verb && closures == blocks.size()) {
                unknownCalls.add(written);
            }
            if (block) {
                blocks.push(written.getLineNumber());
            }
            MethodCallExpression call = (MethodCallExpression) super.transform(written);
            if (block) {
                blocks.pop();
            }
            List<Expression> arguments =
                    InvocationWriter.makeArgumentList(call.getArguments()).getExpressions();
            if (!verb || arguments.stream().anyMatch(SpreadExpression.class::isInstance)) {
                return call;
            }
            linter.checkOptions(name, arguments);
            arguments.stream()
                    .filter(MapExpression.class::isInstance)
                    .flatMap(options -> ((MapExpression) options).getMapEntryExpressions().stream())
                    .forEach(option -> letFollowInput(option));
            MethodCallExpression direct = new MethodCallExpression(
                    new VariableExpression("this"),
                    "cordonVerb",
                    new ArgumentListExpression(
                            new ConstantExpression(name),
                            new ConstantExpression(written.getLineNumber(), true),
                            new ArrayExpression(ClassHelper.OBJECT_TYPE, arguments)));
            direct.setImplicitThis(false);
            return OperatorRewriter.at(written, direct);
        }

        /** Hands an amount that is just an input to the effect as it is, so that the effect can follow it by day. */
        private static void letFollowInput(MapEntryExpression option) {
            if (option.getKeyExpression().getText().matches("reduce|by|to|dosesPerDay")
                    && option.getValueExpression() instanceof PropertyExpression input
                    && input.getObjectExpression().getText().equals("inputs")
                    && input.getProperty() instanceof ConstantExpression name) {
                option.setValueExpression(OperatorRewriter.at(
                        input,
                        new StaticMethodCallExpression(
                                ClassHelper.make(InputsView.class),
                                "asOption",
                                new ArgumentListExpression(input.getObjectExpression(), name))));
            }
        }

        private static String copyOf(String variable) {
            return variable + "$now";
        }
    }
}
