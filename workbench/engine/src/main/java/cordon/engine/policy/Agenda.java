package cordon.engine.policy;

import cordon.engine.problem.Problem;
import cordon.engine.timeline.Effect;

/** Takes what a policy asks for. */
public interface Agenda {
    void add(Effect effect);

    void add(Trigger trigger);

    void add(Action action);

    void warn(Problem warning);

    /** Returns how many things are in force or still to come. */
    int size();
}
