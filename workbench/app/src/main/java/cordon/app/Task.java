package cordon.app;

import cordon.engine.io.output.ResultFolder;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The work of one command on a scenario that has been read. {@link #writeTo} is the one call that does it all. */
public interface Task<R> {
    ScenarioFile file();

    /** Returns the names of the files that it reads beside the scenario's. */
    default List<String> moreInputs() {
        return List.of();
    }

    /** Does the work, and writes its files into a folder that is yet to be committed. */
    TaskOutput<R> fill(ResultFolder folder) throws IOException;

    /** Does the work, and puts its folder in place, whole or not at all. */
    default TaskOutput<R> writeTo(Path out) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, inputs())) {
            TaskOutput<R> output = fill(folder);
            folder.commit(output.record());
            return output;
        }
    }

    /** Returns the names of all the files that it reads, which its results must not replace. */
    default List<String> inputs() {
        return Stream.concat(file().hashes().keySet().stream(), moreInputs().stream())
                .toList();
    }
}
