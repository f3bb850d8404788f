package cordon.cli;

import cordon.engine.catalog.PluginRegistry;
import cordon.engine.data.FileLocator;
import cordon.engine.output.ResultFolder;
import cordon.engine.parallel.Shard;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a command does with a scenario that has been read: all of it, a shard of it, or the merge of its shards. */
interface ShardableTask {
    /**
     * What a piece of work is done with.
     *
     * @param commandLine what a report says was typed
     */
    record Means(
            PluginRegistry catalog,
            FileLocator storage,
            int threads,
            String commandLine,
            Terminal terminal,
            ProgressDisplay progress) {}

    /**
     * A folder that is ready to be committed.
     *
     * @param summary is run once it has been
     */
    record Finished(Map<String, Object> record, Runnable summary) {}

    ScenarioFile file();

    /** Returns the names of the files that it reads beside the scenario's. */
    default List<String> moreInputs() {
        return List.of();
    }

    /** Returns the flags that change its files, other than those that change the scenario. */
    default List<String> switches() {
        return List.of();
    }

    Finished whole(ResultFolder folder) throws IOException;

    /** Writes a shard's rows into its folder, and packs all else that the merge needs. */
    void share(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException;

    /** Completes a folder in which the rows of so many shards have been joined. */
    Finished merge(BinaryReader in, int shards, ResultFolder folder) throws IOException;

    /** Commits a folder, and then says what is in it. */
    static void conclude(ResultFolder folder, Finished finished, Path out, Means means) throws IOException {
        boolean reported = Files.exists(folder.file("report.html"));
        folder.commit(finished.record());
        Files.deleteIfExists(folder.checkpoint());
        means.progress().clear();
        finished.summary().run();
        means.terminal().say("\nThe results are in " + out + (reported ? "; begin with report.html" : ""));
    }
}
