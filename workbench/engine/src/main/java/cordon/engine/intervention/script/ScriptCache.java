package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.SourceText;
import groovy.lang.GroovyClassLoader;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps the classes of the scripts that were used last, by their text, and lets go of the others. */
final class ScriptCache {
    private static final int KEPT = 32;
    private static final Map<List<Object>, CompiledScript> RECENT = new LinkedHashMap<>(KEPT, 1, true);

    private ScriptCache() {}

    static CompiledScript get(SourceText source, Duration timeout) {
        // Its warnings have the places of the lines, so the same text is not enough where several files are joined.
        List<Object> key = List.of(
                source.text(),
                source.included().stream()
                        .map(file -> List.of(file.name(), file.text()))
                        .toList());
        synchronized (RECENT) {
            CompiledScript known = RECENT.get(key);
            if (known != null) {
                return known.under(source);
            }
        }
        // Compiling can run a script's own code, so it too has a limit, with room for a slow machine to load Groovy.
        CompiledScript script = WorkerThread.limited(
                timeout.plusSeconds(30),
                stack -> new InputException(
                        source.at(1), "compiling this script does not end", "Check its annotations."),
                () -> ScriptCompiler.compile(source));
        synchronized (RECENT) {
            RECENT.put(key, script);
            if (RECENT.size() > KEPT) {
                ScriptCompiler.release((GroovyClassLoader)
                        requireNonNull(RECENT.remove(RECENT.keySet().iterator().next()))
                                .constructor()
                                .getDeclaringClass()
                                .getClassLoader());
            }
        }
        return script;
    }
}
