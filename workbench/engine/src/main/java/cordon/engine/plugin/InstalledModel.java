package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.model.FlowParser;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.expression.ExpressionParser;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Model;
import java.util.Optional;

/** A model, its description, and the id and version of the plugin that it came from. */
public record InstalledModel(Model model, Description description, String plugin, String version) {
    /** Returns the parsed flows of a compartmental model, all located at the place that names the model. */
    public Optional<FlowSystem> flows(Location at) {
        if (!(model instanceof CompartmentalModel compartmental)) {
            return Optional.empty();
        }
        try {
            ExpressionParser.Locator here = (offset, length) -> at;
            return Optional.of(FlowParser.parse(
                    description,
                    PluginContext.of(model, compartmental::flows).stream()
                            .map(flow -> new FlowParser.WrittenFlow(flow, here))
                            .toList(),
                    name -> here,
                    name -> here));
        } catch (InputException e) {
            throw new PluginFailure(this, "in its flows, " + e.problems().get(0).message(), e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(this, PluginFailure.explain(e), e);
        }
    }
}
