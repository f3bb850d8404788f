package cordon.engine.intervention.script;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.syntax.Types;

/**
 * Warns of a variable that all turns of a loop share. Blocks and conditions run after their loop has ended, so they
 * all see its last value. A function that is called more than once counts as a loop.
 */
final class LoopLinter extends CodeVisitorSupport {
    private static final String REPEATING =
            "each.*|reverseEach|forEach.*|times|upto|downto|step|collect.*|inject|findAll|findResults";

    /** Code that may run several times. {@code counters} keep their turn's value, and {@code around} are the closures that hold it. */
    private record Loop(VariableUse use, Set<String> counters, String function, Set<ClosureExpression> around) {}

    /** A block or a condition, with the loops that it is made in. */
    private record Block(ClosureExpression code, List<Loop> madeIn) {}

    private final Deque<Loop> loops = new ArrayDeque<>();
    private final Deque<ClosureExpression> closures = new ArrayDeque<>();
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Block> stored = new HashMap<>();
    private final Map<String, Integer> calls = new HashMap<>();

    private LoopLinter() {}

    static void check(ClassNode script, SourceText source, Problems problems) {
        LoopLinter linter = new LoopLinter();
        for (MethodNode method : script.getMethods()) {
            if (method.getCode() != null) {
                Set<String> parameters = new HashSet<>();
                List.of(method.getParameters()).forEach(parameter -> parameters.add(parameter.getName()));
                linter.within(
                        method.getCode(),
                        parameters,
                        method.getName(),
                        () -> method.getCode().visit(linter));
            }
        }
        linter.blocks.forEach(block -> linter.check(block, source, problems));
    }

    private void check(Block block, SourceText source, Problems problems) {
        VariableUse inBlock = VariableUse.in(block.code());
        Set<String> own = new HashSet<>();
        for (Loop loop : block.madeIn()) {
            own.addAll(loop.counters());
            own.addAll(loop.use().declared.keySet());
            boolean repeats = loop.function().isEmpty() || calls.getOrDefault(loop.function(), 0) > 1;
            loop.use().assigned.forEach((name, line) -> {
                if (repeats && !own.contains(name) && inBlock.readsOuter(name) && !isAssignedByBlock(name, loop)) {
                    problems.warn(
                            source.at(line),
                            "all " + (loop.function().isEmpty() ? "turns of the loop" : "calls of " + loop.function())
                                    + " share " + name + ", so each block or condition made there sees its last value",
                            "Declare it there, as in def " + name
                                    + " = ..., or copy it there to a new variable with def.");
                }
            });
        }
    }

    /** Returns whether a block keeps a variable up to date, other than a block that holds the loop itself. */
    private boolean isAssignedByBlock(String name, Loop loop) {
        return blocks.stream()
                .map(Block::code)
                .anyMatch(code ->
                        !loop.around().contains(code) && VariableUse.in(code).assignsOuter(name));
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        closures.push(closure);
        super.visitClosureExpression(closure);
        closures.pop();
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        within(loop.getLoopBlock(), VariableUse.countersOf(loop), "", () -> super.visitForLoop(loop));
    }

    @Override
    public void visitWhileLoop(WhileStatement loop) {
        within(loop, Set.of(), "", () -> super.visitWhileLoop(loop));
    }

    @Override
    public void visitDoWhileLoop(DoWhileStatement loop) {
        within(loop, Set.of(), "", () -> super.visitDoWhileLoop(loop));
    }

    @Override
    public void visitBinaryExpression(BinaryExpression binary) {
        if (binary.getOperation().getType() == Types.ASSIGN
                && binary.getRightExpression() instanceof ClosureExpression closure) {
            String name = binary.getLeftExpression().getText();
            stored.put(name, new Block(closure, List.copyOf(loops)));
            within(closure, Set.of(), name, () -> closure.visit(this));
        } else {
            super.visitBinaryExpression(binary);
        }
    }

    @Override
    public void visitMethodCallExpression(MethodCallExpression call) {
        String name = String.valueOf(call.getMethodAsString());
        calls.merge(name, loops.stream().anyMatch(loop -> loop.function().isEmpty()) ? 2 : 1, Integer::sum);
        call.getObjectExpression().visit(this);
        for (Expression argument :
                InvocationWriter.makeArgumentList(call.getArguments()).getExpressions()) {
            if (ScriptVerbs.EXAMPLES.containsKey(name)) {
                noteBlocks(argument);
            }
            if (argument instanceof ClosureExpression && name.matches(REPEATING)) {
                within(argument, Set.of(), "", () -> argument.visit(this));
            } else {
                argument.visit(this);
            }
        }
    }

    private void noteBlocks(Expression argument) {
        if (argument instanceof ClosureExpression closure) {
            blocks.add(new Block(closure, List.copyOf(loops)));
        } else if (argument instanceof MapExpression options) {
            options.getMapEntryExpressions().forEach(option -> noteBlocks(option.getValueExpression()));
        } else if (argument instanceof VariableExpression variable && stored.containsKey(variable.getName())) {
            blocks.add(stored.get(variable.getName()));
        }
    }

    private void within(ASTNode code, Set<String> counters, String function, Runnable visit) {
        loops.push(new Loop(VariableUse.in(code), counters, function, Set.copyOf(closures)));
        visit.run();
        loops.pop();
    }
}
