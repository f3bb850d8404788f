package cordon.engine.script;

import cordon.engine.scenario.Series;
import java.util.LinkedHashSet;
import java.util.Set;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** What a script's text shows that it may do, which decides the columns of its results before it has run. */
final class Mentions {
    final Set<String> recorded = new LinkedHashSet<>();
    boolean computesNames;
    boolean vaccinates;
    boolean rt;

    void note(Expression expression) {
        if (expression instanceof MethodCallExpression call) {
            vaccinates |= "vaccinate".equals(call.getMethodAsString()) || call.getMethodAsString() == null;
            if ("record".equals(call.getMethodAsString())
                    && call.getArguments() instanceof TupleExpression arguments
                    && !arguments.getExpressions().isEmpty()
                    && arguments.getExpression(0) instanceof ConstantExpression name
                    && name.getValue() instanceof String text) {
                recorded.add(text);
            } else {
                computesNames |= "record".equals(call.getMethodAsString()) || call.getMethodAsString() == null;
            }
        } else if (expression instanceof VariableExpression || expression instanceof ConstantExpression) {
            rt |= expression.getText().equals(Series.RT.name());
        }
    }
}
