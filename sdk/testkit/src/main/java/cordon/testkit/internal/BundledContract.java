package cordon.testkit.internal;

import cordon.engine.contract.ContractChecker;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.Run;
import cordon.sdk.Model;
import cordon.testkit.ModelContract;

/** The contract, with the engine's own plans and runs. */
public abstract class BundledContract extends ModelContract {
    protected BundledContract() {}

    /** Returns the plan of the model's example, with changes as after {@code --set}. */
    protected final Plan plan(String... changes) {
        Model model = model();
        return new ContractChecker(PluginRegistry.of(model), model.description().id(), cases()).plan(changes);
    }

    /** Returns everyone's values of a series, by day. */
    protected static double[] series(Run run, String name) {
        return ContractChecker.series(run, name);
    }
}
