package cordon.sdk;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A model that owns its state and advances it one day at a time, such as an integer map, a grid or a network. Its
 * people form one group. Any method here may throw {@link ScenarioException}.
 */
public non-sealed interface SteppedModel extends Model {
    /** Returns whether people come whole under these options. If so, Cordon refuses a fraction of a person. */
    default boolean wholePeople(Options options) {
        return true;
    }

    /** Returns the number of people that the options settle, such as a graph's nodes, or nothing if they do not. */
    default OptionalLong population(Options options) {
        return OptionalLong.empty();
    }

    /** Refuses options and initial counts that do not fit together. It is called before any run. */
    default void checkSetup(Setup setup) {}

    /** Refuses values that are each in range but do not fit together. It is called for each set that a run uses. */
    default void checkParameters(Parameters parameters) {}

    /** Returns the basic reproduction number under some parameters, if the model has a formula for one. */
    default OptionalDouble r0(Parameters parameters) {
        return OptionalDouble.empty();
    }

    /** Returns a new simulation in the state of the first day. */
    Simulation start(Setup setup, Replicate replicate);
}
