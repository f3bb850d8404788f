package cordon.engine.scenario.write;

import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.NewFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A scenario that is yet to be saved.
 *
 * @param companions the files that must be copied beside it, by their names there
 * @param notes what the user should know of how it was made
 */
public record NewScenario(String text, Map<String, Path> companions, List<Problem> notes) {
    public static final String FILE = "scenario.yaml";

    public NewScenario(String text) {
        this(text, Map.of(), List.of());
    }

    /** Saves everything in a folder, or nothing if a file is in the way. Returns the scenario's file. */
    public Path save(Path folder) {
        NewFiles files = new NewFiles();
        companions.forEach(files::copy);
        files.text(FILE, text);
        files.save(folder, "the scenario");
        return folder.resolve(FILE);
    }
}
