package cordon.engine.intervention.script;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ClosureListExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.CatchStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.tools.ClosureUtils;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** The variables that some code reads, assigns and declares, each with the line on which it first does so. */
final class VariableUse extends CodeVisitorSupport {
    final Map<String, Integer> read = new LinkedHashMap<>();
    final Map<String, Integer> assigned = new LinkedHashMap<>();
    final Map<String, Integer> declared = new LinkedHashMap<>();

    private VariableUse() {}

    static VariableUse in(ASTNode code) {
        VariableUse use = new VariableUse();
        code.visit(use);
        return use;
    }

    /** Returns the variables that take a new value in each turn of a {@code for} loop, by its header. */
    static Set<String> countersOf(ForStatement loop) {
        VariableUse header = new VariableUse();
        header.declare(loop.getIndexVariable());
        header.declare(loop.getValueVariable());
        if (loop.getCollectionExpression() instanceof ClosureListExpression parts) {
            parts.visit(header);
        }
        Set<String> counters = new HashSet<>(header.declared.keySet());
        counters.addAll(header.assigned.keySet());
        return counters;
    }

    /** Returns whether the code reads a variable that it does not declare. */
    boolean readsOuter(String name) {
        return read.containsKey(name) && !declared.containsKey(name);
    }

    /** Returns whether the code assigns to a variable that it does not declare. */
    boolean assignsOuter(String name) {
        return assigned.containsKey(name) && !declared.containsKey(name);
    }

    @Override
    public void visitVariableExpression(VariableExpression variable) {
        read.putIfAbsent(variable.getName(), variable.getLineNumber());
    }

    @Override
    public void visitDeclarationExpression(DeclarationExpression declaration) {
        note(declaration.getLeftExpression(), declared);
        declaration.getRightExpression().visit(this);
    }

    @Override
    public void visitBinaryExpression(BinaryExpression binary) {
        if (Types.isAssignment(binary.getOperation().getType())) {
            note(binary.getLeftExpression(), assigned);
        }
        super.visitBinaryExpression(binary);
    }

    @Override
    public void visitPostfixExpression(PostfixExpression step) {
        note(step.getExpression(), assigned);
        super.visitPostfixExpression(step);
    }

    @Override
    public void visitPrefixExpression(PrefixExpression step) {
        note(step.getExpression(), assigned);
        super.visitPrefixExpression(step);
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        for (Parameter parameter : ClosureUtils.getParametersSafe(closure)) {
            declare(parameter);
        }
        super.visitClosureExpression(closure);
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        declare(loop.getIndexVariable());
        declare(loop.getValueVariable());
        super.visitForLoop(loop);
    }

    @Override
    public void visitCatchStatement(CatchStatement handler) {
        declare(handler.getVariable());
        super.visitCatchStatement(handler);
    }

    private void declare(@Nullable Parameter parameter) {
        if (parameter != null && !parameter.getName().equals("forLoopDummyParameter")) {
            declared.putIfAbsent(parameter.getName(), parameter.getLineNumber());
        }
    }

    private static void note(Expression target, Map<String, Integer> lines) {
        if (target instanceof VariableExpression variable) {
            lines.putIfAbsent(variable.getName(), variable.getLineNumber());
        } else if (target instanceof TupleExpression several) {
            several.forEach(one -> note(one, lines));
        }
    }
}
