package cordon.engine.plan;

import cordon.engine.common.parallel.Shard;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.results.ExperimentResults;
import java.util.function.IntConsumer;

/** Divides an experiment's runs, which are numbered by variant and then by replicate, and joins them again. */
public record ExperimentShards(ExperimentRunner runner) {
    /** Does a shard of the runs, and writes what a merge needs. */
    public void run(Shard shard, ReplicateListener listener, BinaryWriter out) {
        Experiment experiment = runner.experiment();
        long before = 0;
        for (Plan plan : experiment.plans()) {
            int replicates = plan.scenario().replicates();
            int from = (int) Math.max(0, Math.min(replicates, shard.from(experiment.runs()) - before));
            int until = (int) Math.max(0, Math.min(replicates, shard.until(experiment.runs()) - before));
            before += replicates;
            Experiment.inVariant(experiment.file(), plan.scenario(), () -> {
                runner.replicates(plan, listener, true, true).pack(from, until, runner.threads(), out);
                return plan;
            });
        }
    }

    /** Returns what an undivided run would, from what all the shards have written. */
    public ExperimentResults merge(BinaryReader in, IntConsumer progress) {
        return runner.gather(
                1, (plan, accumulator) -> ReplicateRunner.unpack(plan, runner.threads(), accumulator, in, progress));
    }
}
