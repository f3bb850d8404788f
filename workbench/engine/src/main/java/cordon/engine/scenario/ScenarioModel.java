package cordon.engine.scenario;

import cordon.engine.common.problem.Location;
import cordon.engine.model.FlowSystem;
import cordon.engine.plugin.InstalledModel;
import cordon.sdk.Description;
import cordon.sdk.SteppedModel;
import java.util.Optional;

/** The model that a scenario uses, ready to run. */
public sealed interface ScenarioModel {
    /** The id of a model that is written in the scenario or in a file of its own. */
    String OWN_ID = "custom";

    Description description();

    /** Returns the plugin that it came from, unless the user wrote it in YAML. */
    Optional<InstalledModel> installed();

    /** Returns the scenario's {@code model}. */
    Location location();

    /** Returns whether its runs can have infections. */
    default boolean transmits() {
        return !(this instanceof Compartmental own) || own.flows().transmits();
    }

    /** A model made of flows. */
    record Compartmental(FlowSystem flows, Optional<InstalledModel> installed, Location location)
            implements ScenarioModel {
        @Override
        public Description description() {
            return flows.description();
        }
    }

    /** A model that advances itself. */
    record Stepped(SteppedModel model, InstalledModel plugin, Location location) implements ScenarioModel {
        @Override
        public Description description() {
            return plugin.description();
        }

        @Override
        public Optional<InstalledModel> installed() {
            return Optional.of(plugin);
        }
    }
}
