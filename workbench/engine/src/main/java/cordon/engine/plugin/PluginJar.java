package cordon.engine.plugin;

import cordon.engine.common.problem.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * A jar that was found among the plugins.
 *
 * @param id the file's name, if the jar could not be read
 * @param faults why it, or a part of it, is left out
 */
public record PluginJar(Path file, String id, String version, List<String> models, List<Problem> faults) {
    /** Returns whether it comes with Cordon. */
    public boolean isBundled() {
        return file.startsWith(Installation.plugins());
    }
}
