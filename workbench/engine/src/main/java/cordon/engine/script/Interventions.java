package cordon.engine.script;

import cordon.engine.problem.Problem;
import cordon.engine.timeline.Lockdown;
import java.util.List;

/** What a scenario's scripts ask for, and what there is to warn of in that. */
public record Interventions(List<Lockdown> lockdowns, List<Problem> warnings) {
    public static final Interventions NONE = new Interventions(List.of(), List.of());
}
