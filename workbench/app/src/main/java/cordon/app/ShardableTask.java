package cordon.app;

import cordon.engine.common.parallel.Shard;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.ResultFolder;
import java.io.IOException;
import java.util.List;

/** A task that can also be done in shards, on other machines, and then merged. {@link Sharding} does either. */
public interface ShardableTask<R> extends Task<R> {
    /** Returns the flags that change its files, other than those that change the scenario. */
    default List<String> switches() {
        return List.of();
    }

    /** Writes a shard's rows into its folder, and to {@code out} all else that the merge needs. */
    void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException;

    /** Completes a folder in which the rows of so many shards have been joined. */
    TaskOutput<R> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException;
}
