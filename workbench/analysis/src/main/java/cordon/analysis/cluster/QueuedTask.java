package cordon.analysis.cluster;

import java.util.Locale;

/**
 * A task or a job that Slurm has not finished with.
 *
 * @param index that of an array's task, or else 0
 * @param reason why it is pending, as squeue(1) lists them under "Job reason codes"
 */
record QueuedTask(String job, int index, String state, String reason) {
    private static final String PAST_A_LIMIT =
            "Partition(Time|Node)Limit|PartitionConfig|BadConstraints|Invalid(Account|QOS)"
                    + "|(Account|QOS)NotAllowed|MaxMemPerLimit|(QOS|Assoc)(Max\\w*Per(Job|Node)(Limit)?|Min\\w+)";

    String id() {
        return index == 0 ? job : job + "_" + index;
    }

    /** Returns whether it asks for what the cluster never gives. Slurm keeps such a job in the queue by default. */
    boolean isPastALimit() {
        return reason.matches(PAST_A_LIMIT);
    }

    boolean isHeld() {
        return state.matches("REQUEUE_HOLD|SPECIAL_EXIT") || reason.matches("(?i).*held.*");
    }

    boolean isHeldByAdministrator() {
        return reason.equals("JobHeldAdmin");
    }

    boolean isStuck() {
        return isPastALimit() || isHeld();
    }

    /** Returns its state, with the reason if that is more than waiting its turn. */
    String status() {
        return state.toLowerCase(Locale.ROOT)
                + (!state.equals("PENDING") || reason.matches("|None|Priority|Resources|Dependency|JobArrayTaskLimit")
                        ? ""
                        : " (" + reason + ")");
    }

    /** Returns why a stuck task does not start, and what to do. */
    String obstacle() {
        String what = index == 0 ? "the merge" : "shard " + index;
        return isPastALimit()
                ? what + " cannot start: it asks for more than the cluster allows (" + reason
                        + ").\nGive the same command with other --sbatch options, which replaces it."
                : what + " is held (" + reason + "), and does not start by itself.\n"
                        + (isHeldByAdministrator()
                                ? "Ask the cluster's administrator to release job " + id() + "."
                                : "Release it with `scontrol release " + id()
                                        + "`, or give the same command again, which replaces it.");
    }
}
