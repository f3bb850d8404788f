package cordon.engine.scenario;

import cordon.engine.common.problem.Location;
import cordon.engine.model.Ageing;
import cordon.engine.model.CompartmentRoles;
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

    /** Returns how people change their group. */
    default Ageing ageing() {
        return Ageing.NONE;
    }

    /** Returns whether people who recover come to a compartment. */
    default boolean holdsRecovered(int compartment) {
        Description model = description();
        String name = model.compartments().get(compartment).name();
        if (!(this instanceof Compartmental own) || model.infected().isEmpty()) {
            return model.immune().filter(name::equals).isPresent();
        }
        return model.isCounted(name)
                && !model.infected().contains(name)
                && own.flows().flows().stream()
                        .anyMatch(flow ->
                                flow.to() == compartment && new CompartmentRoles(own.flows()).isInfected(flow.from()));
    }

    /**
     * A model made of flows.
     *
     * @param flows as they are written
     * @param staged as they are run, with the scenario's stages
     */
    record Compartmental(
            FlowSystem flows, FlowSystem staged, Ageing ageing, Optional<InstalledModel> installed, Location location)
            implements ScenarioModel {
        public Compartmental(FlowSystem flows, Optional<InstalledModel> installed, Location location) {
            this(flows, flows, Ageing.NONE, installed, location);
        }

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
