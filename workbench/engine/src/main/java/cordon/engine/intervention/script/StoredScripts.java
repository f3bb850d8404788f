package cordon.engine.intervention.script;

import cordon.engine.common.problem.SourceText;
import cordon.engine.io.CacheFolder;
import cordon.engine.io.KeptFiles;
import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/**
 * Compiled scripts on disk, which spare a later start Groovy's compiler. A script is asked for here only once it may run, and its key is
 * its whole text, so nothing runs that a fresh compiling would not give.
 */
record StoredScripts(CacheFolder cache) {
    private static final int KEPT = 200;

    Optional<CompiledScript> of(SourceText source) {
        return cache.recall(key(source)).flatMap(ScriptClasses::read).flatMap(stored -> stored.load(source));
    }

    /** A script with warnings is not kept, so that they are found each time. */
    void keep(CompiledScript script, Map<String, byte[]> classes) {
        if (script.doubts().isEmpty()) {
            cache.remember(
                    key(script.source()),
                    new ScriptClasses(classes, script.constructor().getName(), script.features()).bytes());
            try {
                KeptFiles.deleteAllButNewest(cache.folder(), KEPT);
            } catch (IOException unwritable) {
                // Nothing was stored either.
            }
        }
    }

    private static String key(SourceText source) {
        return Installation.build() + "\n" + source.text();
    }
}
