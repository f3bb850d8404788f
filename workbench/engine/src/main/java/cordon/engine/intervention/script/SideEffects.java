package cordon.engine.intervention.script;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.classgen.asm.InvocationWriter;
import org.codehaus.groovy.syntax.Types;

/** Tells whether some code may draw, assign or print. It calls only what it knows to be harmless free of them. */
final class SideEffects extends CodeVisitorSupport {
    private static final String READING =
            "average|group|region|sum|min|max|abs|any|every|count|size|contains|collect|round|getOrDefault";

    private final ClassNode script;
    private final Set<MethodNode> visited = new HashSet<>();
    private boolean found;

    private SideEffects(ClassNode script) {
        this.script = script;
    }

    static boolean areAbsent(ASTNode code, ClassNode script) {
        SideEffects effects = new SideEffects(script);
        code.visit(effects);
        // Reading a property can run the code of a class, or of a map's default.
        return !effects.found
                && script.getModule().getClasses().size() == 1
                && !script.getModule().getStatementBlock().getText().contains("withDefault");
    }

    @Override
    public void visitVariableExpression(VariableExpression variable) {
        found |= variable.getName().equals("random");
    }

    @Override
    public void visitDeclarationExpression(DeclarationExpression declaration) {
        declaration.getRightExpression().visit(this);
    }

    @Override
    public void visitBinaryExpression(BinaryExpression binary) {
        found |= Types.isAssignment(binary.getOperation().getType())
                || binary.getOperation().getType() == Types.LEFT_SHIFT;
        super.visitBinaryExpression(binary);
    }

    @Override
    public void visitPostfixExpression(PostfixExpression step) {
        found = true;
    }

    @Override
    public void visitPrefixExpression(PrefixExpression step) {
        found = true;
    }

    @Override
    public void visitConstructorCallExpression(ConstructorCallExpression call) {
        found = true;
    }

    @Override
    public void visitMethodCallExpression(MethodCallExpression call) {
        String name = String.valueOf(call.getMethodAsString());
        List<MethodNode> own = call.isImplicitThis() ? script.getDeclaredMethods(name) : List.of();
        boolean arithmetic = call.getObjectExpression().getText().equals("Math") && !name.equals("random");
        // A closure that is handed over in a variable could do anything.
        boolean handedOver = name.matches("sum|min|max|any|every|count|collect")
                && !arithmetic
                && InvocationWriter.makeArgumentList(call.getArguments()).getExpressions().stream()
                        .anyMatch(argument -> !(argument instanceof ClosureExpression));
        found |= own.isEmpty()
                && !arithmetic
                && (handedOver
                        || !name.matches(READING)
                        || (call.isImplicitThis() && !name.matches("average|group|region")));
        own.stream().filter(visited::add).forEach(function -> function.getCode().visit(this));
        super.visitMethodCallExpression(call);
    }
}
