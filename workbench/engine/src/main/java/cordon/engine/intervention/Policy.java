package cordon.engine.intervention;

import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario's scripts ask for.
 *
 * @param effects all that there is to a policy that needs no {@code live} part
 * @param live for scripts that look at the run: evaluates them afresh for one
 * @param conditional the names of the effects that have a condition, other than those that blocks ask for
 * @param vaccinates whether a run may give doses
 * @param jumps whether the results can jump as the numbers change smoothly
 * @param readsRt whether a run must compute Rt for the scripts
 * @param recorded the names of recorded series that the scripts spell out
 * @param computesNames whether they may record others
 */
public record Policy(
        List<Effect> effects,
        @Nullable Consumer<InterventionRunner> live,
        List<String> conditional,
        boolean vaccinates,
        Dosing dosing,
        boolean drawsRandomNumbers,
        boolean jumps,
        boolean readsRt,
        List<String> recorded,
        boolean computesNames,
        List<Problem> warnings) {
    public static final Policy NONE = new Policy(
            List.of(), null, List.of(), false, Dosing.NONE, false, false, false, List.of(), false, List.of());
}
