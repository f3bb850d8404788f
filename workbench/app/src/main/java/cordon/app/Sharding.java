package cordon.app;

import cordon.analysis.cluster.JobFolder;
import cordon.analysis.cluster.JobManifest;
import cordon.analysis.cluster.ShardFolder;
import cordon.analysis.cluster.ShardSet;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.FileLocator;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Does a task in shards, and merges them.
 *
 * @param arguments the command, and those of its arguments that bear on the results
 * @param inputs where the task's files were read from
 */
public record Sharding<R>(ShardableTask<R> task, List<String> arguments, FileLocator inputs) {
    /** Describes the task, so that each of so many shards can tell that it does the same work as the others. */
    public JobManifest manifest(int shards) throws IOException {
        return JobManifest.of(arguments, task.switches(), task.file(), task.moreInputs(), inputs, shards);
    }

    /** Does one shard, and puts its folder in place. */
    public void writeShard(Shard shard, Path out) throws IOException {
        JobManifest manifest = manifest(shard.count());
        ShardFolder.refuseToReplace(out, shard, manifest);
        try (ResultFolder folder = ResultFolder.open(out, task.inputs())) {
            try (BinaryWriter packed = new BinaryWriter(Files.newOutputStream(folder.file(ShardFolder.PACKED)))) {
                task.fillShard(shard, folder, packed);
            }
            ShardFolder.commit(folder, shard, manifest, inputs);
        }
    }

    /** Joins the shards into the folder of an undivided task. If they are a Slurm job's, its folder is then removed. */
    public TaskOutput<R> merge(ShardSet shards, Optional<JobFolder> job, Path out) throws IOException {
        JobManifest manifest = shards.manifest();
        Optional<String> obstacle = manifest.obstacleToMerging(
                manifest(manifest.shards()), task.file().registry());
        if (obstacle.isPresent()) {
            throw new InputException(
                    Location.of("cordon merge"),
                    "the shards differ from this Cordon in " + obstacle.get(),
                    "Merge them with the plugins that ran them; --plugins DIR adds a folder.");
        }
        try (ResultFolder folder = ResultFolder.open(out, shards.records());
                BinaryReader packed = shards.packed()) {
            shards.joinFiles(folder);
            TaskOutput<R> output = task.merge(packed, manifest.shards(), folder);
            if (!manifest.cordonVersion().equals(Installation.version())) {
                output.record().put("shards_cordon", manifest.cordonVersion());
            }
            if (job.isPresent()) {
                job.get().keepIn(folder, output.record());
            }
            folder.commit(output.record());
            if (job.filter(own -> own.folder().equals(folder.cluster())).isPresent()) {
                job.get().delete();
            }
            return output;
        }
    }
}
