package cordon.app.run;

import cordon.charts.FlowDiagram;
import cordon.charts.map.PlaceHistory;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.ScenarioTemplate;
import cordon.sdk.Description;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the window shows of a model itself. A stepped model tells it only by running, so its first replicate is run. */
public final class ModelViews {
    private ModelViews() {}

    /** Returns the flows. Those of a stepped model are the ones that were taken. */
    public static List<FlowDiagram.Arrow> arrows(Plan plan) {
        if (plan.scenario().model() instanceof ScenarioModel.Compartmental own) {
            return own.flows().flows().stream()
                    .map(flow -> new FlowDiagram.Arrow(
                            flow.from(), flow.to(), flow.written().expression(), flow.transmission()))
                    .toList();
        }
        return plan.run(1, TrackedSeries.of(List.of())).output().transitions().stream()
                .map(seen -> new FlowDiagram.Arrow(seen.from(), seen.to(), "", seen.transmission()))
                .toList();
    }

    /** Returns the plan of the scenario that a new user of a model begins with. */
    public static Plan example(Description model, PluginRegistry registry) {
        return Experiment.prepare(ScenarioFile.parse(
                        ScenarioTemplate.of(model), Path.of(model.id()), registry, List.of(), List.of()))
                .baseline();
    }

    /** Returns who is where on each day, if the model has a grid or a network. */
    public static Optional<PlaceHistory> layoutHistory(Plan plan) {
        PlaceHistory history = new PlaceHistory(plan.scenario());
        if (plan.scenario().model() instanceof ScenarioModel.Stepped) {
            plan.watch(1, history::add);
        }
        return Optional.of(history).filter(recorded -> !recorded.isEmpty());
    }
}
