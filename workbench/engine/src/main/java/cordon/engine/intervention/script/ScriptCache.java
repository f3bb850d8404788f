package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.CacheFolder;
import groovy.lang.GroovyClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** Keeps the classes of the scripts that were used last, by their text, and lets go of the others. */
final class ScriptCache {
    private static final int KEPT = 32;
    private static final Map<List<Object>, CompiledScript> RECENT = new LinkedHashMap<>(KEPT, 1, true);

    private static volatile @Nullable StoredScripts stored;

    private ScriptCache() {}

    static void storeIn(Path folder) {
        stored = new StoredScripts(new CacheFolder(folder));
        synchronized (RECENT) {
            RECENT.clear();
        }
    }

    /** Groovy's classes refer to each other as they start, so only one thread at a time may do that. */
    static synchronized void startGroovy() {
        Stream.of(String.class, Double.class, Integer.class, Math.class, LinkedHashMap.class)
                .forEach(InvokerHelper::getMetaClass);
    }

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
                () -> load(source));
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

    private static CompiledScript load(SourceText source) {
        startGroovy();
        Optional<StoredScripts> disk = Optional.ofNullable(stored);
        return disk.flatMap(kept -> kept.of(source)).orElseGet(() -> {
            Map<String, byte[]> classes = new HashMap<>();
            CompiledScript script = ScriptCompiler.compile(source, classes);
            disk.ifPresent(kept -> kept.keep(script, classes));
            return script;
        });
    }
}
