package cordon.engine.model;

import cordon.engine.model.expression.Derivative;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A compiled program for each flow, each source's prevalence, and all their partial derivatives that are not zero.
 * Those are its outputs, in that order, each by stratum. With regions a source is not divided by the size, which is the last output.
 */
public final class PartialDerivatives {
    /** What a derivative is taken by. */
    public enum By {
        COUNT,
        SIZE,
        FORCE,
        PARAMETER
    }

    /**
     * One derivative.
     *
     * @param of the output that is differentiated
     * @param index of the compartment, the source or the parameter
     * @param output where its values are
     */
    public record Term(int of, By by, int index, int output) {}

    private final List<Term> ofFlows = new ArrayList<>();
    private final List<Term> ofPrevalences = new ArrayList<>();
    private final RateProgram program;
    private final int outputs;

    public PartialDerivatives(FlowSystem system, Strata strata) {
        List<Expression> all = new ArrayList<>();
        system.flows().forEach(flow -> all.add(flow.people()));
        system.sources()
                .forEach(source -> all.add(
                        strata.hasRegions()
                                ? source
                                : Expression.call(Operator.SHARE, source, new Expression.GroupSize())));
        for (int of = 0, values = all.size(); of < values; of++) {
            Set<Expression> variables = new LinkedHashSet<>();
            all.get(of).anyPart(part -> {
                if (!(part instanceof Expression.Call
                        || part instanceof Expression.Constant
                        || part instanceof Expression.Time)) {
                    variables.add(part);
                }
                return false;
            });
            for (Expression variable : variables) {
                (of < system.flows().size() ? ofFlows : ofPrevalences).add(term(of, variable, all.size()));
                all.add(Derivative.of(all.get(of), variable));
            }
        }
        if (strata.hasRegions()) {
            all.add(new Expression.GroupSize());
        }
        FlowSystem computed = system.computing(all);
        this.program = new RateProgram(computed, strata, FlowSum.eachFlow(computed));
        this.outputs = all.size();
    }

    public RateEvaluator instantiate() {
        return program.instantiate();
    }

    public int outputs() {
        return outputs;
    }

    public List<Term> ofFlows() {
        return ofFlows;
    }

    public List<Term> ofPrevalences() {
        return ofPrevalences;
    }

    private static Term term(int of, Expression variable, int output) {
        if (variable instanceof Expression.Count count) {
            return new Term(of, By.COUNT, count.compartment(), output);
        }
        if (variable instanceof Expression.ParameterValue parameter) {
            return new Term(of, By.PARAMETER, parameter.index(), output);
        }
        return variable instanceof Expression.Force force
                ? new Term(of, By.FORCE, force.source(), output)
                : new Term(of, By.SIZE, 0, output);
    }
}
