package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Chains;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.output.BinaryReader;

/** Divides a fit by its chains. Each shard repeats the optimizer and the warm-up, and then draws from its own chains alone. */
public final class FitShards {
    private FitShards() {}

    /** Does a shard's part, which the fit's state then holds. */
    public static void run(Fit fit, Shard shard, FitListener listener) {
        if (shard.size(fit.settings().parts()) > 0) {
            WorkerThread.call(() -> {
                Posterior.Trial best = fit.mode.find(listener);
                fit.laplace(listener, best);
                fit.sampler().ifPresent(sampler -> sampler.sample(shard, best, listener));
                return best;
            });
        }
    }

    /** Returns the state that an undivided fit would have had, from those that so many shards have written. */
    public static FitState merge(BinaryReader in, int shards, FitSettings settings) {
        FitState joined = FitState.unpack(in);
        for (int number = 2; number <= Math.min(shards, settings.parts()); number++) {
            FitState other = FitState.unpack(in);
            new EvaluationCounts(joined).add(new EvaluationCounts(other));
            if (!Chains.adopt(joined, other, new Shard(number, shards), settings.chains())) {
                throw new InputException(
                        Location.of("shard " + number),
                        "this shard's warm-up came out differently from that of shard 1",
                        "Their machines round differently. Run all the shards on one kind of machine, with one Java.");
            }
        }
        return joined;
    }
}
