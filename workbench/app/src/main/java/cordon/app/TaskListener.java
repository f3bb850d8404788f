package cordon.app;

import cordon.engine.common.problem.Problem;
import java.util.List;

/** Hears how a task is getting on. It may be called from any thread. */
public interface TaskListener {
    TaskListener NONE = new TaskListener() {};

    /** So many more runs are to come. */
    default void expect(long runs) {}

    /** So many more runs are done. */
    default void completed(int runs) {}

    /** Takes a few words about work whose length is not counted in runs. {@code share} is NaN if it is not known. */
    default void status(String line, double share) {}

    /** Takes what is worth knowing before the task ends. */
    default void warn(List<Problem> warnings) {}

    /** Says whether the task, if it were stopped now, could be resumed from a checkpoint. */
    default void resumable(boolean now) {}
}
