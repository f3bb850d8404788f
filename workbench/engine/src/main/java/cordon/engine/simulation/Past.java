package cordon.engine.simulation;

import cordon.engine.intervention.Effect;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.simulation.dynamics.Dynamics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The days up to the last observation as one particle had them. A run takes them over, and goes on from there. It serves one run. */
public interface Past {
    /** Thrown by a run whose scenario or policy would have had another past. */
    final class Differs extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    int lastDay();

    /** Returns the campaigns that gave doses on a day. Days must be asked for in rising order, as for {@link #conditions}. */
    List<Effect> campaigns(int day);

    ParametersAndContacts conditions(int day);

    /** Puts the people, and the doses unless those are null, in the state of a day. From the last, they go on with a replicate's random numbers. */
    void restore(int day, Dynamics dynamics, @Nullable Vaccinations doses, int replicate);
}
