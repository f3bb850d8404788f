package cordon.app.run;

import java.util.Optional;

/**
 * What a run writes, and where it takes its values from.
 *
 * @param trajectories whether each replicate's days are written, and not only the summaries
 */
public record RunOptions(boolean trajectories, boolean report, Optional<PosteriorFolder> posterior) {
    public static final RunOptions DEFAULT = new RunOptions(true, false, Optional.empty());
}
