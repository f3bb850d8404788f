package cordon.engine.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.parallel.Worker;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Source;
import groovy.lang.GroovyClassLoader;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps the classes of the scripts that were used last, by their text, and lets go of the others. */
final class ScriptCache {
    private static final int KEPT = 32;
    private static final Map<String, CompiledScript> RECENT = new LinkedHashMap<>(KEPT, 1, true);

    private ScriptCache() {}

    static CompiledScript get(Source source, Duration timeout) {
        synchronized (RECENT) {
            CompiledScript known = RECENT.get(source.text());
            if (known != null) {
                return known.under(source);
            }
        }
        // Compiling can run a script's own code, so it too has a limit, with room for a slow machine to load Groovy.
        Worker.TimeLimit limit = new Worker.TimeLimit() {
            @Override
            public Duration duration() {
                return timeout.plusSeconds(30);
            }

            @Override
            public RuntimeException exceeded(StackTraceElement[] stack) {
                return new InputException(source.at(1), "compiling this script does not end", "Check its annotations.");
            }
        };
        CompiledScript script = Worker.call(() -> {
            Worker.current().enter(limit);
            try {
                return ScriptCompiler.compile(source);
            } finally {
                Worker.current().leave();
            }
        });
        synchronized (RECENT) {
            RECENT.put(source.text(), script);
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
