package cordon.engine.scenario;

import cordon.engine.common.problem.SourceText;
import java.util.List;
import java.util.stream.Stream;

/**
 * A variant's scripts, with the files that they use.
 *
 * @param listed those that the scenario names, as they are written
 * @param joined the same, each with the files that it includes in place
 */
public record ScriptFiles(List<SourceText> listed, List<SourceText> joined, ScriptTables tables) {
    /** Returns the listed scripts and those that they include, each once. */
    public List<SourceText> all() {
        return Stream.concat(listed.stream(), joined.stream().flatMap(script -> script.included().stream()))
                .distinct()
                .toList();
    }

    /** Returns whether a word stands anywhere in them. */
    public boolean mention(String word) {
        return joined.stream().anyMatch(script -> script.text().contains(word));
    }
}
